package dev.quell.preview.ui;

import java.awt.BasicStroke;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.util.List;
import javax.swing.Icon;

/** Icons drawn on a grid of 16, so that they are sharp at any scale. */
final class Glyph implements Icon {
  static final Glyph PLAY = solid(line(4.5, 2.5, 13, 8, 4.5, 13.5, 4.5, 2.5));
  static final Glyph PAUSE = solid(box(4, 3, 2, 10), box(10, 3, 2, 10));
  static final Glyph BACK = solid(line(12, 4, 6.5, 8, 12, 12, 12, 4), line(4, 4, 4, 12));
  static final Glyph STEP = solid(line(4, 4, 9.5, 8, 4, 12, 4, 4), line(12, 4, 12, 12));
  static final Glyph RECORD = solid(circle(8, 8, 4));
  static final Glyph STOP = solid(box(4, 4, 8, 8));
  static final Glyph LOOP =
      outline(
          line(2.5, 8, 2.5, 4.5, 13, 4.5),
          line(11, 2, 13.5, 4.5, 11, 7),
          line(13.5, 9, 13.5, 11.5, 3, 11.5),
          line(5, 9, 2.5, 11.5, 5, 14));
  static final Glyph OPEN = outline(line(1.5, 3, 6, 3, 7.5, 5, 14.5, 5, 14.5, 13, 1.5, 13, 1.5, 3));
  static final Glyph CAMERA =
      outline(box(1.5, 4, 9, 8), line(10.5, 7, 14.5, 4.5, 14.5, 11.5, 10.5, 9));
  static final Glyph SNAPSHOT =
      outline(
          line(1.5, 4.5, 5, 4.5, 6, 2.5, 10, 2.5, 11, 4.5, 14.5, 4.5, 14.5, 13, 1.5, 13, 1.5, 4.5),
          circle(8, 8.5, 2.3));
  static final Glyph KEYS =
      outline(
          box(1, 3.5, 14, 9),
          line(5, 10, 11, 10),
          line(4, 6.7, 4.4, 6.7),
          line(7.8, 6.7, 8.2, 6.7),
          line(11.6, 6.7, 12, 6.7));
  static final Glyph RESET =
      outline(
          new Arc2D.Double(3.5, 3.5, 9, 9, 150, -300, Arc2D.OPEN), line(3.5, 2.8, 3.8, 6, 7, 5.8));
  static final Glyph EXPORT =
      outline(
          line(8, 2, 8, 10),
          line(4.8, 7, 8, 10.2, 11.2, 7),
          line(2.5, 10.5, 2.5, 13.5, 13.5, 13.5, 13.5, 10.5));
  static final Glyph SEND =
      outline(
          circle(8, 8, 1.2),
          new Arc2D.Double(4, 4, 8, 8, -45, 90, Arc2D.OPEN),
          new Arc2D.Double(4, 4, 8, 8, 135, 90, Arc2D.OPEN),
          new Arc2D.Double(1, 1, 14, 14, -45, 90, Arc2D.OPEN),
          new Arc2D.Double(1, 1, 14, 14, 135, 90, Arc2D.OPEN));
  static final Glyph CLOSE = outline(line(4.5, 4.5, 11.5, 11.5), line(11.5, 4.5, 4.5, 11.5));
  static final Glyph COLLAPSED = outline(line(4, 4.5, 7.5, 8, 4, 11.5));
  static final Glyph EXPANDED = outline(line(2, 6.2, 5.5, 9.8, 9, 6.2));
  static final Glyph WAITING = outline(circle(8, 8, 6), line(8, 4.5, 8, 8, 10.5, 9.5));
  static final Glyph DONE = outline(circle(8, 8, 6), line(5.2, 8.2, 7.2, 10.2, 10.8, 6));
  static final Glyph STOPPED = outline(circle(8, 8, 6), line(5.3, 8, 10.7, 8));
  static final Glyph PROBLEM = outline(circle(8, 8, 6), line(8, 4.8, 8, 8.5), line(8, 11, 8, 11.1));

  private static final int GRID = 16;

  private final List<Shape> shapes;
  private final boolean filled;

  private Glyph(List<Shape> shapes, boolean filled) {
    this.shapes = shapes;
    this.filled = filled;
  }

  @Override
  public void paintIcon(Component owner, Graphics graphics, int x, int y) {
    Graphics2D g = Theme.smooth(graphics);
    g.translate(x, y);
    g.scale((double) getIconWidth() / GRID, (double) getIconHeight() / GRID);
    g.setStroke(new BasicStroke(1.3f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    g.setColor(owner.isEnabled() ? owner.getForeground() : Theme.MUTED.darker().darker());
    if (owner.isEnabled() && (this == RECORD || this == STOP)) {
      g.setColor(Theme.RED);
    }
    for (Shape shape : shapes) {
      if (filled) {
        g.fill(shape);
      }
      g.draw(shape);
    }
    g.dispose();
  }

  @Override
  public int getIconWidth() {
    return Theme.px(GRID);
  }

  @Override
  public int getIconHeight() {
    return Theme.px(GRID);
  }

  /** A path through points given as x, y, x, y and so on. */
  static Path2D line(double... points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points[0], points[1]);
    for (int i = 2; i < points.length; i += 2) {
      path.lineTo(points[i], points[i + 1]);
    }
    return path;
  }

  static Shape circle(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  private static Shape box(double x, double y, double width, double height) {
    return new RoundRectangle2D.Double(x, y, width, height, 2, 2);
  }

  private static Glyph solid(Shape... shapes) {
    return new Glyph(List.of(shapes), true);
  }

  private static Glyph outline(Shape... shapes) {
    return new Glyph(List.of(shapes), false);
  }
}
