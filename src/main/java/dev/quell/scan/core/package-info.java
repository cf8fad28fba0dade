/** What the 1D and 2D readers share: images, thresholds and results. Start at {@code Code}. */
@NullMarked
package dev.quell.scan.core;

import org.jspecify.annotations.NullMarked;
