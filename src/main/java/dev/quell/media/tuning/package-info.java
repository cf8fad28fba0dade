/**
 * Turns a wish for quality and speed into each encoder's own options, with no native code. Start at
 * {@code EncoderTuning}.
 */
@NullMarked
package dev.quell.media.tuning;

import org.jspecify.annotations.NullMarked;
