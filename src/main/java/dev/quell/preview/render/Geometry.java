package dev.quell.preview.render;

import dev.quell.image.FrameFormat;
import dev.quell.media.model.VideoInfo;
import java.awt.geom.AffineTransform;

/**
 * How stored samples make an upright picture.
 *
 * @param width that of the stored frame
 * @param pixelAspect a stored sample's width over its height
 * @param quarterTurns clockwise, from 0 to 3
 * @param mirrored whether left and right are swapped before turning
 */
public record Geometry(
    int width, int height, double pixelAspect, int quarterTurns, boolean mirrored) {
  /** A damaged header's aspect must not ask for a picture millions of pixels wide. */
  private static final double MAX_STRETCH = 8;

  public static Geometry of(FrameFormat format, VideoInfo info) {
    return new Geometry(
        format.width(),
        format.height(),
        Math.max(1 / MAX_STRETCH, Math.min(MAX_STRETCH, info.pixelAspect().value())),
        info.rotation() / 90,
        info.mirrored());
  }

  public int uprightWidth() {
    return sideways() ? height : width;
  }

  public int uprightHeight() {
    return sideways() ? width : height;
  }

  /** The width in square pixels. Samples that are not square are stretched, never squeezed. */
  public double displayWidth() {
    return uprightWidth() * Math.max(1, uprightAspect());
  }

  public double displayHeight() {
    return uprightHeight() * Math.max(1, 1 / uprightAspect());
  }

  /** From stored coordinates to upright ones, with each sample a unit square. */
  public AffineTransform toUpright() {
    AffineTransform transform = new AffineTransform();
    transform.translate(uprightWidth() / 2.0, uprightHeight() / 2.0);
    transform.quadrantRotate(quarterTurns);
    transform.scale(mirrored ? -1 : 1, 1);
    transform.translate(-width / 2.0, -height / 2.0);
    return transform;
  }

  /** The inverse of {@link #toUpright()}. */
  AffineTransform toStored() {
    AffineTransform transform = new AffineTransform();
    transform.translate(width / 2.0, height / 2.0);
    transform.scale(mirrored ? -1 : 1, 1);
    transform.quadrantRotate(-quarterTurns);
    transform.translate(-uprightWidth() / 2.0, -uprightHeight() / 2.0);
    return transform;
  }

  private boolean sideways() {
    return quarterTurns % 2 == 1;
  }

  private double uprightAspect() {
    return sideways() ? 1 / pixelAspect : pixelAspect;
  }
}
