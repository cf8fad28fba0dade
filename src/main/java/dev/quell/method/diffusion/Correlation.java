package dev.quell.method.diffusion;

import dev.quell.image.Plane;

/** Mrázek's criterion: what was removed should have nothing in common with what is left. */
final class Correlation {
  private Correlation() {}

  /** The size of the coefficient (3.3), or 0 if the misfit or the result is constant. */
  static double of(Plane noisy, Plane restored) {
    float[] before = noisy.data();
    float[] after = restored.data();
    double misfitSum = 0;
    double resultSum = 0;
    double misfitSquares = 0;
    double resultSquares = 0;
    double products = 0;
    for (int i = 0; i < before.length; i++) {
      double misfit = before[i] - after[i];
      double result = after[i] - after[0];
      misfitSum += misfit;
      resultSum += result;
      misfitSquares += misfit * misfit;
      resultSquares += result * result;
      products += misfit * result;
    }
    int count = before.length;
    double spread =
        (misfitSquares - misfitSum * misfitSum / count)
            * (resultSquares - resultSum * resultSum / count);
    return spread > 0 ? Math.abs(products - misfitSum * resultSum / count) / Math.sqrt(spread) : 0;
  }
}
