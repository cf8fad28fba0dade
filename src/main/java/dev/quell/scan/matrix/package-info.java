/**
 * Reads QR, Data Matrix and Aztec codes. Start at {@code MatrixReader}, which finds their marks
 * among blobs, fits a {@code SamplingGrid} and hands the modules to {@code SymbolDecoder}.
 */
@NullMarked
package dev.quell.scan.matrix;

import org.jspecify.annotations.NullMarked;
