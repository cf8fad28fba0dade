/**
 * Reads QR, Micro QR, Data Matrix, Aztec and MaxiCode. Start at {@code MatrixReader}, which finds
 * their marks, fits a {@code SamplingGrid} and hands the modules to {@code SymbolDecoder}.
 */
@NullMarked
package dev.quell.scan.matrix;

import org.jspecify.annotations.NullMarked;
