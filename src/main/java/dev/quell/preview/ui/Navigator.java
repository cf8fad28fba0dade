package dev.quell.preview.ui;

import dev.quell.preview.render.Compositor.Scene;
import dev.quell.preview.render.Geometry;
import dev.quell.preview.render.ViewMode;
import dev.quell.preview.render.ViewState;
import java.awt.Cursor;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Holds the {@link ViewState}, and changes it as the mouse and the keys ask. */
public final class Navigator extends MouseAdapter {
  private static final double[] ZOOMS = {0.125, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 8, 12, 16, 32};
  private static final double WHEEL_FACTOR = 1.2;
  private static final double SPLIT_STEP = 0.05;
  private static final int PAN_STEP = 80;
  private static final int GRIP = 18;

  private final Canvas canvas;
  private final Consumer<ViewState> onChange;
  private final Runnable onRegionsWanted;
  private ViewState view = ViewState.INITIAL;
  private Point dragged = new Point();
  private boolean draggingSplit;

  public Navigator(Canvas canvas, Consumer<ViewState> onChange, Runnable onRegionsWanted) {
    this.canvas = canvas;
    this.onChange = onChange;
    this.onRegionsWanted = onRegionsWanted;
  }

  public void install(Commands commands) {
    canvas.addMouseListener(this);
    canvas.addMouseMotionListener(this);
    canvas.addMouseWheelListener(this);
    canvas.addPropertyChangeListener("graphicsConfiguration", event -> measure());
    canvas.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            measure();
          }
        });
    for (ViewMode mode : ViewMode.values()) {
      commands.on(Command.showing(mode), () -> set(view.withMode(mode)));
    }
    commands.on(Command.SPLIT_LEFT, () -> set(view.withSplit(view.split() - SPLIT_STEP)));
    commands.on(Command.SPLIT_RIGHT, () -> set(view.withSplit(view.split() + SPLIT_STEP)));
    commands.on(Command.FIT, this::fit);
    commands.on(
        Command.REAL_PIXELS, () -> change(geometry -> view.zoomed(geometry, 1, middle(geometry))));
    commands.on(Command.ZOOM_IN, () -> change(geometry -> stepZoom(geometry, true)));
    commands.on(Command.ZOOM_OUT, () -> change(geometry -> stepZoom(geometry, false)));
    commands.on(Command.PAN_LEFT, () -> change(geometry -> view.panned(geometry, PAN_STEP, 0)));
    commands.on(Command.PAN_RIGHT, () -> change(geometry -> view.panned(geometry, -PAN_STEP, 0)));
    commands.on(Command.PAN_UP, () -> change(geometry -> view.panned(geometry, 0, PAN_STEP)));
    commands.on(Command.PAN_DOWN, () -> change(geometry -> view.panned(geometry, 0, -PAN_STEP)));
  }

  public ViewState view() {
    return view;
  }

  public void fit() {
    set(view.fitted());
  }

  /** Takes the canvas's size in device pixels, which also changes on moving to another screen. */
  public void measure() {
    double scale = canvas.deviceScale();
    set(
        view.withSize(
            (int) Math.ceil(canvas.getWidth() * scale),
            (int) Math.ceil(canvas.getHeight() * scale)));
  }

  @Override
  public void mousePressed(MouseEvent event) {
    canvas.requestFocus();
    canvas.dismissNotice();
    dragged = inDevicePixels(event);
    draggingSplit = movesSplit(dragged);
    Scene scene = canvas.scene();
    if (scene != null && scene.view().mode() == ViewMode.REGIONS && !scene.hasRegions()) {
      onRegionsWanted.run();
    }
  }

  @Override
  public void mouseDragged(MouseEvent event) {
    Point from = dragged;
    Point to = inDevicePixels(event);
    dragged = to;
    change(
        geometry ->
            draggingSplit
                ? view.withDivider(geometry, to.x)
                : view.panned(geometry, to.x - from.x, to.y - from.y));
  }

  @Override
  public void mouseMoved(MouseEvent event) {
    int unzoomed = view.zoom() == ViewState.FIT ? Cursor.DEFAULT_CURSOR : Cursor.MOVE_CURSOR;
    canvas.setCursor(
        Cursor.getPredefinedCursor(
            movesSplit(inDevicePixels(event)) ? Cursor.E_RESIZE_CURSOR : unzoomed));
  }

  @Override
  public void mouseClicked(MouseEvent event) {
    if (event.getClickCount() == 2) {
      change(
          geometry ->
              view.zoom() == ViewState.FIT
                  ? view.zoomed(
                      geometry, Math.ceil(view.scale(geometry) * 1.5), inDevicePixels(event))
                  : view.fitted());
    }
  }

  @Override
  public void mouseWheelMoved(MouseWheelEvent event) {
    double factor = Math.pow(WHEEL_FACTOR, -event.getPreciseWheelRotation());
    change(geometry -> view.zoomed(geometry, view.scale(geometry) * factor, inDevicePixels(event)));
  }

  /** A picture that fits has nowhere to pan, so a drag anywhere on it moves the split. */
  private boolean movesSplit(Point point) {
    Scene scene = canvas.scene();
    return scene != null
        && view.mode() == ViewMode.SPLIT
        && (view.zoom() == ViewState.FIT
            || Math.abs(point.x - view.divider(scene.geometry()))
                <= Theme.px(GRIP) * canvas.deviceScale());
  }

  private ViewState stepZoom(Geometry geometry, boolean in) {
    double now = view.scale(geometry);
    OptionalDouble next =
        in
            ? DoubleStream.of(ZOOMS).filter(zoom -> zoom > now * 1.01).min()
            : DoubleStream.of(ZOOMS).filter(zoom -> zoom < now / 1.01).max();
    return view.zoomed(geometry, next.orElse(in ? now : 0), middle(geometry));
  }

  private Point middle(Geometry geometry) {
    Rectangle visible = view.viewports(geometry).get(0).visible();
    return new Point((int) visible.getCenterX(), (int) visible.getCenterY());
  }

  private Point inDevicePixels(MouseEvent event) {
    double scale = canvas.deviceScale();
    return new Point((int) (event.getX() * scale), (int) (event.getY() * scale));
  }

  private void change(Function<Geometry, ViewState> next) {
    Scene scene = canvas.scene();
    if (scene != null) {
      set(next.apply(scene.geometry()));
    }
  }

  private void set(ViewState next) {
    if (!next.equals(view)) {
      view = next;
      onChange.accept(next);
    }
  }
}
