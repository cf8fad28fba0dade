package dev.quell.preview.render;

import java.awt.Point;
import java.awt.Rectangle;
import java.util.List;

/**
 * How the user looks at the picture. Lengths are in device pixels, so a zoom of 1 gives each sample
 * one real pixel of the screen, on HiDPI too.
 *
 * @param zoom device pixels for each pixel of the picture, or {@link #FIT}
 * @param centerX the point of the picture in the middle of its pane, from 0 to 1
 * @param split the divider's place across the visible picture, from 0 to 1
 */
public record ViewState(
    ViewMode mode,
    int width,
    int height,
    double zoom,
    double centerX,
    double centerY,
    double split) {
  public static final double FIT = 0;
  static final double MAX_ZOOM = 32;
  public static final ViewState INITIAL = new ViewState(ViewMode.SPLIT, 1, 1, FIT, 0.5, 0.5, 0.5);

  private static final int PANE_GAP = 4;

  /** A fit this close above a whole zoom takes that zoom, which is sharper and cheaper. */
  private static final double SNAP = 1.06;

  public ViewState withMode(ViewMode value) {
    return new ViewState(value, width, height, zoom, centerX, centerY, split);
  }

  public ViewState withSize(int newWidth, int newHeight) {
    return new ViewState(
        mode, Math.max(1, newWidth), Math.max(1, newHeight), zoom, centerX, centerY, split);
  }

  public ViewState withSplit(double value) {
    return new ViewState(
        mode, width, height, zoom, centerX, centerY, Math.max(0, Math.min(1, value)));
  }

  public ViewState fitted() {
    return new ViewState(mode, width, height, FIT, 0.5, 0.5, split);
  }

  /** The zoom in force. */
  public double scale(Geometry geometry) {
    return zoom == FIT ? fitScale(geometry) : zoom;
  }

  /** One viewport, or two when side by side. */
  public List<Viewport> viewports(Geometry geometry) {
    int across = (int) Math.max(1, Math.round(geometry.displayWidth() * scale(geometry)));
    int down = (int) Math.max(1, Math.round(geometry.displayHeight() * scale(geometry)));
    int paneWidth = paneWidth();
    int top = offset(height, down, centerY);
    int left = offset(paneWidth, across, centerX);
    Rectangle pane = new Rectangle(0, 0, paneWidth, height);
    if (mode != ViewMode.SIDE_BY_SIDE) {
      return List.of(new Viewport(new Rectangle(left, top, across, down), pane));
    }
    // Pictures narrower than their panes meet in the middle, where they are easier to compare.
    boolean narrow = across < paneWidth;
    int second = width - paneWidth;
    return List.of(
        new Viewport(new Rectangle(narrow ? paneWidth - across : left, top, across, down), pane),
        new Viewport(
            new Rectangle(narrow ? second : second + left, top, across, down),
            new Rectangle(second, 0, paneWidth, height)));
  }

  /** The divider's column. */
  public int divider(Geometry geometry) {
    Rectangle visible = viewports(geometry).get(0).visible();
    return visible.x + (int) Math.round(split * visible.width);
  }

  public ViewState withDivider(Geometry geometry, int column) {
    Rectangle visible = viewports(geometry).get(0).visible();
    return withSplit((column - visible.getX()) / visible.width);
  }

  /** Zooms so that the part of the picture under {@code anchor} stays there. */
  public ViewState zoomed(Geometry geometry, double wanted, Point anchor) {
    double least = Math.min(1, fitScale(geometry));
    double next = Math.max(least, Math.min(MAX_ZOOM, wanted));
    if (next == fitScale(geometry) && next != 1) {
      return fitted();
    }
    List<Viewport> all = viewports(geometry);
    Viewport under = all.get(anchor.x < width / 2 ? 0 : all.size() - 1);
    Rectangle picture = under.picture();
    double x =
        (anchor.getX() - picture.x) / picture.width
            + (under.pane().getCenterX() - anchor.x) / (geometry.displayWidth() * next);
    double y =
        (anchor.getY() - picture.y) / picture.height
            + (under.pane().getCenterY() - anchor.y) / (geometry.displayHeight() * next);
    return new ViewState(mode, width, height, next, x, y, split).panned(geometry, 0, 0);
  }

  /** Moves the picture, but never an edge of it into the pane. */
  public ViewState panned(Geometry geometry, double right, double down) {
    double across = geometry.displayWidth() * scale(geometry);
    double tall = geometry.displayHeight() * scale(geometry);
    return new ViewState(
        mode,
        width,
        height,
        zoom,
        within(centerX - right / across, paneWidth() / across),
        within(centerY - down / tall, height / tall),
        split);
  }

  private int paneWidth() {
    return mode == ViewMode.SIDE_BY_SIDE ? Math.max(1, (width - PANE_GAP) / 2) : width;
  }

  private double fitScale(Geometry geometry) {
    double fit = Math.min(paneWidth() / geometry.displayWidth(), height / geometry.displayHeight());
    return Math.min(MAX_ZOOM, fit < Math.floor(fit) * SNAP ? Math.floor(fit) : fit);
  }

  private static int offset(int pane, int picture, double center) {
    return (int) Math.round(pane / 2.0 - within(center, (double) pane / picture) * picture);
  }

  private static double within(double center, double visibleFraction) {
    return visibleFraction >= 1
        ? 0.5
        : Math.max(visibleFraction / 2, Math.min(1 - visibleFraction / 2, center));
  }
}
