/**
 * The preview window. A {@code Player} runs the pipeline, a {@code Presenter} turns its frames into
 * screen pixels, and Swing's event thread only copies those to the screen and handles the controls.
 */
@NullMarked
package dev.quell.preview;

import org.jspecify.annotations.NullMarked;
