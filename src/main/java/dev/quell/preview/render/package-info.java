/**
 * Turns frames into screen pixels, with no threads and no Swing. Start with {@code Compositor}: it
 * converts colours row by row in {@code Layers}, and scales them to where a {@code ViewState} puts
 * them.
 */
@NullMarked
package dev.quell.preview.render;

import org.jspecify.annotations.NullMarked;
