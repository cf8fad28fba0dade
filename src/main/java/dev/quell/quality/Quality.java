package dev.quell.quality;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Plane;
import dev.quell.support.QuellException;
import org.jspecify.annotations.Nullable;

/**
 * Scores pictures against clean ones, on the 0-255 scale. It keeps its scratch rows from one call
 * to the next, so one thread uses it at a time.
 */
public final class Quality {
  private final QualityKernels kernels;
  private @Nullable PlaneComparison comparison;

  public Quality() {
    this(QualityKernels.best());
  }

  Quality(QualityKernels kernels) {
    this.kernels = kernels;
  }

  /** Scores luma, or all three channels of RGB together. The depths may differ. */
  public Scores of(Frame clean, Frame test) {
    checkComparable(clean.format(), test.format());
    FrameFormat format = clean.format();
    int channels = format.model() == ColorModel.RGB ? 3 : 1;
    PlaneComparison.Sums sums = PlaneComparison.Sums.NONE;
    for (int p = 0; p < channels; p++) {
      sums =
          sums.plus(
              sized(format.width(), format.height())
                  .compare(clean.samples(p)::read, test.samples(p)::read));
    }
    return sums.scores();
  }

  public Scores of(Plane clean, Plane test) {
    checkSizes(clean.width(), clean.height(), test.width(), test.height());
    return sized(clean.width(), clean.height()).compare(rowsOf(clean), rowsOf(test)).scores();
  }

  /** Refuses formats whose frames cannot be scored against each other. */
  public static void checkComparable(FrameFormat clean, FrameFormat test) {
    checkSizes(clean.width(), clean.height(), test.width(), test.height());
    if ((clean.model() == ColorModel.RGB) != (test.model() == ColorModel.RGB)) {
      throw new QuellException(
          "the reference is " + clean.model() + ", but the input is " + test.model());
    }
  }

  private static void checkSizes(int cleanWidth, int cleanHeight, int width, int height) {
    if (cleanWidth != width || cleanHeight != height) {
      String clean = cleanWidth + "x" + cleanHeight;
      throw new QuellException(
          "the reference is " + clean + ", but the input is " + width + "x" + height);
    }
  }

  private static PlaneComparison.Rows rowsOf(Plane plane) {
    return (from, target, at, count) -> System.arraycopy(plane.data(), from, target, at, count);
  }

  private PlaneComparison sized(int width, int height) {
    if (comparison == null || !comparison.fits(width, height)) {
      comparison = new PlaneComparison(width, height, kernels);
    }
    return comparison;
  }
}
