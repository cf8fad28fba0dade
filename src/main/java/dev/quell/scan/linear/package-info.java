/**
 * Reads 1D and stacked codes from scan lines. Start at {@code BarReader}, which finds fields of
 * bars, samples each as a strip, measures its lines with a {@code Ruler} and counts their votes.
 * Blurred EAN codes and PDF417 are matched in the gray levels instead.
 */
@NullMarked
package dev.quell.scan.linear;

import org.jspecify.annotations.NullMarked;
