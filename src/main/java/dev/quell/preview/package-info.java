/**
 * The preview window. Start with {@code Preview}: it wires the threads together in a {@code
 * PreviewSession}, and lays out a {@code PreviewWindow}.
 *
 * <p>Imports point one way: from here to {@code ui}, {@code export}, {@code playback} and {@code
 * render}.
 */
@NullMarked
package dev.quell.preview;

import org.jspecify.annotations.NullMarked;
