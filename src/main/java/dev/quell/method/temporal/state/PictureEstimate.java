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

  public void copyTo(PictureEstimate target) {
    for (int plane = 0; plane < planes.size(); plane++) {
      for (int scale = 0; scale < planes.get(plane).size(); scale++) {
        Estimate estimate = at(plane, scale);
        estimate.plane().copyTo(target.at(plane, scale).plane());
        System.arraycopy(
            estimate.relativeVariance().data,
            0,
            target.at(plane, scale).relativeVariance().data,
            0,
            estimate.relativeVariance().data.length);
      }
    }
  }
}
