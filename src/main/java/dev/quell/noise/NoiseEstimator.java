package dev.quell.noise;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.support.Workers;
import java.util.Arrays;

/** Estimates the noise of a stream of pictures, blind. */
public final class NoiseEstimator {
  public NoiseEstimator(Workers workers) {}

  /** Takes in the next picture, and gives the noise as now known. */
  public NoiseProfile update(Picture picture) {
    return new NoiseProfile(picture.planes().stream().map(NoiseEstimator::measure).toList());
  }

  /** Forgets all earlier pictures. */
  public void reset() {}

  /** The median absolute diagonal Haar detail, which few edges reach. */
  private static PlaneNoise measure(Plane plane) {
    int step = 2 * Math.max(1, plane.width() / 300);
    float[] details = new float[(plane.width() / step + 1) * (plane.height() / step + 1)];
    int count = 0;
    for (int y = 0; y + 1 < plane.height(); y += step) {
      for (int x = 0; x + 1 < plane.width(); x += step) {
        details[count++] =
            Math.abs(
                    plane.get(x, y)
                        - plane.get(x + 1, y)
                        - plane.get(x, y + 1)
                        + plane.get(x + 1, y + 1))
                / 2;
      }
    }
    Arrays.sort(details, 0, count);
    return PlaneNoise.white(details[count / 2] / 0.6745);
  }
}
