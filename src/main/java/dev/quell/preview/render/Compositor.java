package dev.quell.preview.render;

import dev.quell.image.Frame;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.VideoInfo;
import dev.quell.pipeline.Processed;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws a view of a frame, pixel for pixel as the screen will show it. One thread calls. */
public final class Compositor {
  /** The colour around the picture. */
  public static final Color BACKDROP = new Color(0x0E0F11);

  private static final int MAX_NOISE_GAIN = 16;

  /** The amplified noise's deviation stays in this range: plain to see, and seldom clipped. */
  private static final double LEAST_NOISE = 14;

  private static final double MOST_NOISE = 40;

  private final Layers layers = new Layers();
  private final RegionColors regionColors = new RegionColors();
  private final LayerScaler scaler = new LayerScaler();
  private int noiseGain = 4;

  /**
   * A finished picture of the whole canvas.
   *
   * @param method the one that really ran
   * @param noiseGain how much the removed noise is amplified
   * @param hasRegions whether the method gave regions for this frame
   */
  public record Scene(
      BufferedImage image,
      ViewState view,
      Geometry geometry,
      String method,
      int noiseGain,
      boolean hasRegions) {
    public List<Viewport> viewports() {
      return view.viewports(geometry);
    }

    /** The part of the image that shows any picture. */
    public Rectangle covered() {
      return viewports().stream().map(Viewport::visible).reduce(Rectangle::union).orElseThrow();
    }
  }

  /** Draws into the image of {@code spare} if that has the right size. */
  public Scene compose(DisplayFrame frame, ViewState view, @Nullable Scene spare) {
    adaptGain(frame.processed().report().sigma());
    Geometry geometry = frame.geometry();
    VideoInfo info = frame.input().info();
    Frame source = frame.processed().source();
    Frame result = frame.processed().result();
    RegionMap regions = RegionMap.of(result);
    List<Viewport> viewports = view.viewports(geometry);
    BufferedImage image = backdrop(view, viewports, spare);
    Viewport last = viewports.get(viewports.size() - 1);
    Rectangle rest = new Rectangle(last.pane());
    if (view.mode() == ViewMode.SPLIT || view.mode() == ViewMode.SIDE_BY_SIDE) {
      Rectangle before = new Rectangle(viewports.get(0).pane());
      if (view.mode() == ViewMode.SPLIT) {
        before.width = view.divider(geometry);
        rest.setBounds(before.width, 0, rest.width - before.width, rest.height);
      }
      scaler.draw(
          layers.picture(source, info), geometry, viewports.get(0).picture(), before, image);
    }
    Layer after =
        view.mode() == ViewMode.REMOVED
            ? layers.removed(source, result, info, noiseGain)
            : layers.picture(result, info);
    if (view.mode() == ViewMode.REGIONS && regions != null) {
      after = regionColors.over(after, result, regions.labels());
    }
    scaler.draw(after, geometry, last.picture(), rest, image);
    return new Scene(
        image, view, geometry, frame.processed().report().method(), noiseGain, regions != null);
  }

  /** The clean frame at full size, upright and with square pixels. */
  public BufferedImage fullSize(DisplayFrame frame) {
    Geometry geometry = frame.geometry();
    Rectangle all =
        new Rectangle(
            (int) Math.round(geometry.displayWidth()), (int) Math.round(geometry.displayHeight()));
    BufferedImage image = new BufferedImage(all.width, all.height, BufferedImage.TYPE_INT_RGB);
    Layer clean = layers.picture(frame.processed().result(), frame.input().info());
    scaler.draw(clean, geometry, all, all, image);
    return image;
  }

  /** Scales a result into a scrap image and releases it, so that Java compiles the kernels. */
  public static void warmUp(Processed processed) {
    Frame result = processed.result();
    VideoInfo info = VideoInfo.of(result.format(), Fraction.ONE, false);
    Rectangle all = new Rectangle(352, 140);
    BufferedImage scrap = new BufferedImage(all.width, all.height, BufferedImage.TYPE_INT_RGB);
    Layer picture = new Layers().picture(result, info);
    new LayerScaler().draw(picture, Geometry.of(result.format(), info), all, all, scrap);
    processed.release();
  }

  /** The range spans more than one doubling, so a wavering estimate does not flip the gain. */
  private void adaptGain(double sigma) {
    while (noiseGain > 1 && sigma * noiseGain > MOST_NOISE) {
      noiseGain /= 2;
    }
    while (noiseGain < MAX_NOISE_GAIN && sigma * noiseGain < LEAST_NOISE) {
      noiseGain *= 2;
    }
  }

  private static BufferedImage backdrop(
      ViewState view, List<Viewport> viewports, @Nullable Scene spare) {
    BufferedImage image;
    if (spare != null
        && spare.view().width() == view.width()
        && spare.view().height() == view.height()) {
      image = spare.image();
      if (spare.viewports().equals(viewports)) {
        return image;
      }
    } else {
      image = new BufferedImage(view.width(), view.height(), BufferedImage.TYPE_INT_RGB);
    }
    Arrays.fill(LayerScaler.pixelsOf(image), BACKDROP.getRGB());
    return image;
  }
}
