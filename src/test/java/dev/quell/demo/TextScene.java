package dev.quell.demo;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;

/** A slide: anti-aliased text, bars that grow, a rolling disc and a ticker. */
final class TextScene implements Scene {
  static final int WIDTH = 432;
  static final int HEIGHT = 240;

  private static final Color INK = new Color(36, 44, 66);
  private static final Color PAPER = new Color(214, 212, 204);
  private static final Color[] BARS = {
    new Color(196, 72, 62),
    new Color(218, 156, 52),
    new Color(64, 146, 104),
    new Color(62, 110, 186)
  };

  @Override
  public void draw(Graphics2D canvas, int frame) {
    canvas.setColor(PAPER);
    canvas.fillRect(0, 0, WIDTH, HEIGHT);
    canvas.setColor(INK);
    write(canvas, "Text and shapes", Font.BOLD, 32, 18, 46);
    write(canvas, "Flat colour turns flat again,", Font.PLAIN, 16, 18, 82);
    write(canvas, "and edges stay where they are.", Font.PLAIN, 16, 18, 104);
    canvas.fillRect(0, 206, WIDTH, 34);
    for (int n = 0; n < BARS.length; n++) {
      double height = (44 + 24 * n) * Math.min(1, 0.3 + frame / 24.0);
      canvas.setColor(BARS[n]);
      canvas.fill(new Rectangle2D.Double(294 + 32 * n, 192 - height, 24, height));
    }
    canvas.setColor(new Color(160, 162, 166));
    canvas.fillPolygon(new int[] {150, 196, 242}, new int[] {192, 122, 192}, 3);
    canvas.setColor(BARS[0]);
    canvas.fill(new Ellipse2D.Double(18 + 3.7 * frame, 144, 48, 48));
    canvas.setColor(PAPER);
    write(
        canvas,
        "The quick brown fox jumps over the lazy dog 0123456789",
        Font.PLAIN,
        18,
        18 - 2.5f * frame,
        229);
  }

  /** Draws outlines, since rendered glyphs snap to whole pixels. */
  private static void write(Graphics2D canvas, String text, int style, int size, float x, float y) {
    Font font = new Font(Font.SANS_SERIF, style, size);
    canvas.fill(font.createGlyphVector(canvas.getFontRenderContext(), text).getOutline(x, y));
  }
}
