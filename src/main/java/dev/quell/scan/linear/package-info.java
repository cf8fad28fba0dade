/**
 * Reads 1D and PDF417 codes from scan lines. Start at {@code BarReader}, which finds fields of
 * bars, samples each as a strip, measures its lines with a {@code Ruler} and counts their votes.
 */
@NullMarked
package dev.quell.scan.linear;

import org.jspecify.annotations.NullMarked;
