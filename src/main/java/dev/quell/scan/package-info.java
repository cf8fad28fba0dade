/**
 * Reads barcodes from a frame and its denoised twin. It finds the codes, measures them, has ZXing
 * decode most, and decides which reads have enough evidence to be reported. Start at {@link
 * dev.quell.scan.CodeScanner}.
 */
@NullMarked
package dev.quell.scan;

import org.jspecify.annotations.NullMarked;
