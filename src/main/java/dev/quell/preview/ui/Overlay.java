package dev.quell.preview.ui;

import dev.quell.preview.playback.CodeOutline;
import dev.quell.preview.playback.Notices.Notice;
import dev.quell.preview.render.Compositor.Scene;
import dev.quell.preview.render.Viewport;
import dev.quell.support.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.font.LineBreakMeasurer;
import java.awt.font.TextAttribute;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.text.AttributedString;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Draws what lies over the picture. All of its text is drawn as plain characters. */
public final class Overlay {
  private static final int MAX_NOTICE_LINES = 6;

  private final Graphics2D g;
  private final double scale;
  private final int margin = Theme.px(10);

  /** {@code scale} is the device pixels in one unit of {@code g}. */
  Overlay(Graphics2D g, double scale) {
    this.g = g;
    this.scale = scale;
    g.setFont(Theme.font(Font.BOLD, 11));
  }

  /** Names each part of the view, and draws the divider. */
  void labels(Scene scene) {
    List<Viewport> viewports = scene.viewports();
    Rectangle first = inUnits(viewports.get(0).visible(), scale);
    int top = first.y + margin;
    switch (scene.view().mode()) {
      case SPLIT -> split(first, (int) Math.round(scene.view().divider(scene.geometry()) / scale));
      case SIDE_BY_SIDE -> {
        tag("Before", first.x + margin, top, Theme.TEXT);
        tag("After", inUnits(viewports.get(1).visible(), scale).x + margin, top, Theme.ACCENT);
      }
      case REMOVED ->
          tag("Removed noise × " + scene.noiseGain(), first.x + margin, top, Theme.TEXT);
      case REGIONS ->
          tag(
              scene.hasRegions() ? "Regions" : "This method has no regions: click to use partition",
              first.x + margin,
              top,
              scene.hasRegions() ? Theme.TEXT : Theme.AMBER);
    }
  }

  /** Outlines codes on the clean picture, each with its text. */
  void codes(Scene scene, List<CodeOutline> outlines) {
    Viewport viewport = scene.viewports().get(scene.viewports().size() - 1);
    Rectangle picture = viewport.picture();
    Rectangle visible = inUnits(viewport.visible(), scale);
    AffineTransform toUnits = AffineTransform.getScaleInstance(1 / scale, 1 / scale);
    toUnits.translate(picture.x, picture.y);
    toUnits.scale(
        picture.getWidth() / scene.geometry().uprightWidth(),
        picture.getHeight() / scene.geometry().uprightHeight());
    toUnits.concatenate(scene.geometry().toUpright());
    Overlay inside = new Overlay((Graphics2D) g.create(), scale);
    inside.g.clip(visible);
    for (CodeOutline outline : outlines) {
      inside.code(new Path2D.Double(outline.shape(), toUnits), outline.text(), visible);
    }
    inside.g.dispose();
  }

  void waiting(Dimension canvas) {
    String text = "Waiting for the first frame";
    tag(text, (canvas.width - tagWidth(text)) / 2, canvas.height / 2 - margin, Theme.MUTED);
  }

  /** A message near the bottom, wrapped to fit. */
  void notice(Notice notice, Dimension canvas) {
    int pad = Theme.px(14);
    int room = Math.min(Theme.px(620), canvas.width - 4 * pad);
    LineBreakMeasurer breaker =
        new LineBreakMeasurer(
            new AttributedString(
                    Theme.sentence(notice.text()) + " ",
                    Map.of(TextAttribute.FONT, Theme.font(Font.PLAIN, 13)))
                .getIterator(),
            g.getFontRenderContext());
    List<TextLayout> lines = new ArrayList<>();
    for (TextLayout line = breaker.nextLayout(Math.max(pad, room));
        line != null && lines.size() < MAX_NOTICE_LINES;
        line = breaker.nextLayout(Math.max(pad, room))) {
      lines.add(line);
    }
    int leading = Theme.px(19);
    int width = (int) lines.stream().mapToDouble(TextLayout::getVisibleAdvance).max().orElse(0);
    Rectangle box = new Rectangle(width + 2 * pad, lines.size() * leading + pad);
    box.setLocation((canvas.width - box.width) / 2, canvas.height - box.height - pad);
    Theme.fillRounded(g, notice.problem() ? Theme.WARNING : Theme.CARD, box, Theme.px(8));
    g.setColor(Theme.TEXT);
    for (int i = 0; i < lines.size(); i++) {
      lines.get(i).draw(g, box.x + pad, box.y + (i + 1) * leading + Theme.px(2));
    }
  }

  private void code(Path2D shape, String text, Rectangle visible) {
    Rectangle bounds = shape.getBounds();
    if (!visible.intersects(bounds)) {
      return;
    }
    g.setStroke(new BasicStroke(Theme.px(3), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    g.setColor(Theme.ACCENT);
    g.draw(shape);
    String shown =
        Theme.shortened(Text.printable(text), g.getFontMetrics(), visible.width - 4 * margin);
    int width = tagWidth(shown);
    int left = Math.min((int) bounds.getCenterX() - width / 2, visible.x + visible.width - width);
    int below = bounds.y + bounds.height + margin;
    int top = Math.min(below, visible.y + visible.height - 3 * margin);
    tag(shown, Math.max(visible.x, left), top, Theme.ACCENT);
  }

  private void split(Rectangle picture, int divider) {
    int right = picture.x + picture.width;
    if (divider - picture.x > tagWidth("Before") + 2 * margin) {
      tag("Before", picture.x + margin, picture.y + margin, Theme.TEXT);
    }
    if (right - divider > tagWidth("After") + 2 * margin) {
      tag("After", right - margin - tagWidth("After"), picture.y + margin, Theme.ACCENT);
    }
    double y = picture.getCenterY();
    double unit = Theme.px(4);
    g.setColor(Color.WHITE);
    g.fillRect(divider - 1, picture.y, 2, picture.height);
    g.fill(Glyph.circle(divider, y, 3.5 * unit));
    g.setColor(Theme.PANEL);
    g.setStroke(new BasicStroke(Theme.px(3) / 2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (double side : new double[] {-unit, unit}) {
      g.draw(Glyph.line(divider + side, y - unit, divider + 2 * side, y, divider + side, y + unit));
    }
  }

  private void tag(String text, int x, int y, Color color) {
    FontMetrics metrics = g.getFontMetrics();
    int height = Theme.px(22);
    Theme.fillRounded(g, Theme.SHADE, new Rectangle(x, y, tagWidth(text), height), Theme.px(6));
    g.setColor(color);
    g.drawString(text, x + margin, y + (height - metrics.getHeight()) / 2 + metrics.getAscent());
  }

  private int tagWidth(String text) {
    return g.getFontMetrics().stringWidth(text) + 2 * margin;
  }

  /** The smallest rectangle of Swing's units that covers one of device pixels. */
  public static Rectangle inUnits(Rectangle device, double scale) {
    return AffineTransform.getScaleInstance(1 / scale, 1 / scale)
        .createTransformedShape(device)
        .getBounds();
  }
}
