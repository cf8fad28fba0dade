package dev.quell.preview.render;

import java.awt.Rectangle;

/**
 * Where a picture lies on the canvas, in device pixels.
 *
 * @param picture the whole picture, which may reach far outside the canvas
 * @param pane the part of the canvas that it may cover
 */
public record Viewport(Rectangle picture, Rectangle pane) {
  public Rectangle visible() {
    return picture.intersection(pane);
  }
}
