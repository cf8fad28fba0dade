/**
 * What all writers share: their files, and what they carry over from the input. Start at {@code
 * Destination}.
 */
@NullMarked
package dev.quell.media.output;

import org.jspecify.annotations.NullMarked;
