/** Apache Spark as a cluster. Only the optional artifact holds this package. */
@NullMarked
package dev.quell.spark;

import org.jspecify.annotations.NullMarked;
