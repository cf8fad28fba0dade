package dev.quell.preview.ui;

import dev.quell.preview.playback.CodeOutline;
import dev.quell.preview.playback.Notices.Notice;
import dev.quell.preview.playback.Presenter;
import dev.quell.preview.render.Compositor;
import dev.quell.preview.render.Compositor.Scene;
import dev.quell.support.Threads;
import java.awt.Frame;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.GridBagLayout;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.OptionalLong;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/** Copies finished scenes to the screen pixel for pixel, and draws the overlay on them. */
@SuppressWarnings("serial")
public final class Canvas extends JComponent implements Presenter.Screen {
  private static final int NOTICE_MILLIS = 3500;
  private static final int PROBLEM_MILLIS = 15_000;

  private final Timer noticeTimer = new Timer(0, event -> dismissNotice());
  private @Nullable Scene scene;
  private @Nullable Notice notice;
  private volatile List<CodeOutline> outlines = List.of();
  private OptionalLong paintedNanos = OptionalLong.empty();

  public Canvas() {
    setName("canvas");
    setOpaque(true);
    setFocusable(true);
    noticeTimer.setRepeats(false);
  }

  @Override
  public OptionalLong show(Scene next) {
    try {
      SwingUtilities.invokeAndWait(() -> paintedNanos = paintNow(next));
      return paintedNanos;
    } catch (InterruptedException interrupted) {
      throw Threads.failure(interrupted);
    } catch (InvocationTargetException failure) {
      throw new IllegalStateException("cannot paint: " + failure.getCause(), failure);
    }
  }

  /** Shows a part in the middle, for as long as there is no input. */
  public void showPlaceholder(JComponent part) {
    setLayout(new GridBagLayout());
    add(part);
  }

  public void removePlaceholder() {
    removeAll();
    repaint();
  }

  public @Nullable Scene scene() {
    return scene;
  }

  /** The device pixels in one of Swing's units. */
  public double deviceScale() {
    GraphicsConfiguration screen = getGraphicsConfiguration();
    return screen == null ? 1 : screen.getDefaultTransform().getScaleX();
  }

  /** From any thread. While frames come, the next one shows the change at no extra cost. */
  public void setOutlines(List<CodeOutline> value, boolean repaint) {
    outlines = value;
    if (repaint) {
      repaint();
    }
  }

  public void showNotice(Notice value) {
    notice = value;
    noticeTimer.setInitialDelay(value.problem() ? PROBLEM_MILLIS : NOTICE_MILLIS);
    noticeTimer.restart();
    repaint();
  }

  /** Keeps the notice that is showing until it is clicked away or replaced. */
  public void holdNotice() {
    noticeTimer.stop();
  }

  public void dismissNotice() {
    noticeTimer.stop();
    notice = null;
    repaint();
  }

  /** The view as it is on the screen, with its labels but without the surround. */
  public BufferedImage picture() {
    double scale = deviceScale();
    Rectangle area = scene == null ? new Rectangle(1, 1) : scene.covered();
    BufferedImage image = new BufferedImage(area.width, area.height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.translate(-area.x, -area.y);
    g.scale(scale, scale);
    paintScene(g, null);
    g.dispose();
    return image;
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    paintScene((Graphics2D) graphics, notice);
  }

  private void paintScene(Graphics2D graphics, @Nullable Notice message) {
    AffineTransform transform = graphics.getTransform();
    double scale = transform.getScaleX();
    Scene shown = scene;
    if (shown == null
        || shown.view().width() < getWidth() * scale
        || shown.view().height() < getHeight() * scale) {
      graphics.setColor(Compositor.BACKDROP);
      graphics.fillRect(0, 0, getWidth(), getHeight());
    }
    Graphics2D g = Theme.smooth(graphics);
    Overlay overlay = new Overlay(g, scale);
    if (shown != null) {
      // Without a scale in the transform this is a plain copy, the one fast path of every pipeline.
      Graphics2D device = (Graphics2D) graphics.create();
      device.setTransform(
          AffineTransform.getTranslateInstance(
              Math.floor(transform.getTranslateX()), Math.floor(transform.getTranslateY())));
      device.drawImage(shown.image(), 0, 0, null);
      device.dispose();
      overlay.labels(shown);
      if (!outlines.isEmpty()) {
        overlay.codes(shown, outlines);
      }
    } else if (getComponentCount() == 0) {
      overlay.waiting(getSize());
    }
    if (message != null) {
      overlay.notice(message, getSize());
    }
    g.dispose();
  }

  private OptionalLong paintNow(Scene next) {
    Scene before = scene;
    scene = next;
    if (getComponentCount() > 0) {
      removePlaceholder();
    }
    if (!isShowing()
        || (getTopLevelAncestor() instanceof Frame window
            && (window.getExtendedState() & Frame.ICONIFIED) != 0)) {
      return OptionalLong.empty();
    }
    boolean sameLayout =
        before != null
            && before.view().equals(next.view())
            && before.geometry().equals(next.geometry())
            && before.hasRegions() == next.hasRegions();
    paintImmediately(
        sameLayout ? Overlay.inUnits(next.covered(), deviceScale()) : new Rectangle(getSize()));
    getToolkit().sync();
    return OptionalLong.of(System.nanoTime());
  }
}
