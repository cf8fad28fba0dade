package dev.quell.method.temporal.state;

import dev.quell.image.Picture;
import java.util.List;

/** An estimate of a picture: for each plane, an estimate at each scale, from the largest. */
public record PictureEstimate(List<List<Estimate>> planes) {
  public Estimate at(int plane, int scale) {
    return planes.get(plane).get(scale);
  }

  /** The planes at full size, not copied. */
  public Picture picture() {
    return new Picture(planes.stream().map(scales -> scales.get(0).plane()).toList());
  }
}
