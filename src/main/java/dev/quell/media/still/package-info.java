/** Single images and numbered sequences. Start at {@code StillWriter} and {@code SequenceInput}. */
@NullMarked
package dev.quell.media.still;

import org.jspecify.annotations.NullMarked;
