/** Metrics files and comparison reports. */
@NullMarked
package dev.quell.report;

import org.jspecify.annotations.NullMarked;
