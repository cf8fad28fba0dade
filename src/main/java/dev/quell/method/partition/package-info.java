/** Plonka and Ma's scheme for piecewise constant images. */
@NullMarked
package dev.quell.method.partition;

import org.jspecify.annotations.NullMarked;
