package dev.quell.preview;

import java.awt.Rectangle;

/**
 * Where a picture lies on the canvas, in device pixels.
 *
 * @param picture the whole picture, which may reach far outside the canvas
 * @param pane the part of the canvas that it may cover
 */
record Placement(Rectangle picture, Rectangle pane) {
  Rectangle visible() {
    return picture.intersection(pane);
  }
}
