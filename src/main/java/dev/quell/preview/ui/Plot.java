package dev.quell.preview.ui;

import dev.quell.preview.render.PixelKernels;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.util.Arrays;
import javax.swing.JComponent;

/** A card with one figure and its recent history, on a scale that starts at zero. */
final class Plot extends JComponent {
  private static final long serialVersionUID = 1L;
  private static final int POINTS = 60;

  private final String title;
  private final Color color;
  private final double[] history = new double[POINTS];
  private int count;
  private String valueText = "";
  private double limit;

  Plot(String title, String help, Color color) {
    this.title = title;
    this.color = color;
    setName(title);
    setToolTipText(help);
    setOpaque(true);
    setPreferredSize(new Dimension(Theme.px(120), Theme.px(72)));
  }

  /** Adds a point; {@code mark} is drawn as a dashed line unless it is 0. */
  void add(double value, String text, double mark) {
    System.arraycopy(history, 0, history, 1, POINTS - 1);
    history[0] = value;
    count = Math.min(POINTS, count + 1);
    valueText = text;
    limit = mark;
    repaint();
  }

  void clear() {
    Arrays.fill(history, 0);
    count = 0;
    valueText = "";
    repaint();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    graphics.setColor(Theme.PANEL);
    graphics.fillRect(0, 0, getWidth(), getHeight());
    Graphics2D g = Theme.smooth(graphics);
    int pad = Theme.px(10);
    int baseline = Theme.px(20);
    Theme.fillRounded(g, Theme.CARD, new Rectangle(getSize()), Theme.px(6));
    g.setFont(Theme.font(Font.BOLD, 13));
    g.setColor(Theme.TEXT);
    int valueLeft = getWidth() - pad - g.getFontMetrics().stringWidth(valueText);
    g.drawString(valueText, valueLeft, baseline);
    g.setFont(Theme.font(Font.PLAIN, 11));
    g.setColor(Theme.MUTED);
    g.drawString(Theme.shortened(title, g.getFontMetrics(), valueLeft - pad - 4), pad, baseline);
    int top = baseline + Theme.px(8);
    paintHistory(g, new Rectangle(pad, top, getWidth() - 2 * pad, getHeight() - top - Theme.px(8)));
    g.dispose();
  }

  private void paintHistory(Graphics2D g, Rectangle area) {
    // An old spike, such as the first frame's, is cut off rather than left to flatten the rest.
    double recent = Arrays.stream(history, 0, POINTS / 6).max().orElse(0);
    double usual = Math.max(recent, Math.max(limit, 1));
    double highest = Math.max(usual, Math.min(2 * usual, Arrays.stream(history).max().orElse(0)));
    double perUnit = area.height / (highest * 1.15);
    int bottom = area.y + area.height;
    g.setColor(Theme.LINE);
    g.fillRect(area.x, bottom, area.width, 1);
    if (count > 0 && limit > 0) {
      g.setColor(Theme.MUTED.darker());
      for (int x = 0; x + 3 <= area.width; x += 6) {
        g.fillRect(area.x + x, bottom - (int) (limit * perUnit), 3, 1);
      }
    }
    if (count < 2) {
      return;
    }
    Path2D line = new Path2D.Double();
    line.moveTo(area.getMaxX(), bottom - history[0] * perUnit);
    for (int i = 1; i < count; i++) {
      line.lineTo(
          area.getMaxX() - area.getWidth() * i / (POINTS - 1),
          Math.max(area.y, bottom - history[i] * perUnit));
    }
    Path2D under = new Path2D.Double(line);
    under.lineTo(line.getCurrentPoint().getX(), bottom);
    under.lineTo(area.getMaxX(), bottom);
    // The line covers the fill's edge, and a smooth fill would hold up the next frame.
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    g.setColor(new Color(PixelKernels.mix(Theme.CARD.getRGB(), color.getRGB(), 40)));
    g.fill(under);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setColor(color);
    g.setStroke(new BasicStroke(Theme.px(3) / 2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
    g.draw(line);
  }
}
