package dev.quell.noise;

import dev.quell.image.ColorModel;
import java.util.Collections;
import java.util.List;

/** The noise of each plane of a picture. */
public record NoiseProfile(List<PlaneNoise> planes) {
  private static final float DITHERED_SIGMA = 1.5f;

  public NoiseProfile {
    planes = List.copyOf(planes);
  }

  /** The same white noise in each plane. */
  public static NoiseProfile white(int planeCount, double sigma) {
    return new NoiseProfile(Collections.nCopies(planeCount, PlaneNoise.white(sigma)));
  }

  /** With little noise there was none to hide bands, and a clean picture stays untouched. */
  public boolean hidesDither() {
    return plane(0).sigma() > DITHERED_SIGMA;
  }

  public PlaneNoise plane(int index) {
    return planes.get(index);
  }

  public NoiseProfile scaled(double factor) {
    return factor == 1
        ? this
        : new NoiseProfile(planes.stream().map(p -> p.scaled(factor)).toList());
  }

  /** The one figure that users see: luma's standard deviation, or that of a channel of RGB. */
  public double sigma(ColorModel model) {
    return model == ColorModel.RGB
        ? Math.sqrt(planes.stream().mapToDouble(p -> p.sigma() * p.sigma()).sum())
        : plane(0).sigma();
  }
}
