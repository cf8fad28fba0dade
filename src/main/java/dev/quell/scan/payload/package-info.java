/**
 * Turns a symbol's corrected codewords into its bytes and text. ZXing's parsers give only a text,
 * from which the bytes cannot be had again, and each treats GS1 data in its own way.
 */
@NullMarked
package dev.quell.scan.payload;

import org.jspecify.annotations.NullMarked;
