package dev.quell.demo;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;

/** A pan over a summer landscape, then a cut to an autumn one, panning back. */
final class TextureScene implements Scene {
  static final int WIDTH = 640;
  static final int HEIGHT = 360;

  private static final int CUT = 30;

  private final BufferedImage summer =
      Landscape.paint(
          new Landscape.Season(
              0x3470BC, 0xC4D8E8, 0xFFF4E0, 0x5C8440, 0x4C8444, 0x7CA03C, 0xD85C9C),
          3);
  private final BufferedImage autumn =
      Landscape.paint(
          new Landscape.Season(
              0x48548C, 0xF4B884, 0xFFC898, 0x98743C, 0xC08C30, 0xA88C44, 0xC8482C),
          8);

  @Override
  public void draw(Graphics2D canvas, int frame) {
    double left = frame < CUT ? 4 + 1.7 * frame : 92 - 1.3 * (frame - CUT);
    // The paintings have twice the resolution, and four samples make each pixel.
    BufferedImage large = new BufferedImage(2 * WIDTH, 2 * HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D shifted = Scene.canvasOf(large);
    shifted.drawImage(
        frame < CUT ? summer : autumn, AffineTransform.getTranslateInstance(-2 * left, 0), null);
    shifted.dispose();
    canvas.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    canvas.drawImage(large, 0, 0, WIDTH, HEIGHT, null);
  }
}
