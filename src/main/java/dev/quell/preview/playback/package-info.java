/**
 * The threads between an input and the screen, with no Swing. Start with {@code Player}: it sends
 * frames from an {@code InputReader} through a {@code ReconfigurableFilter} to the {@code
 * Presenter} and any {@code Recording}.
 */
@NullMarked
package dev.quell.preview.playback;

import org.jspecify.annotations.NullMarked;
