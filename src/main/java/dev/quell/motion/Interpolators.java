package dev.quell.motion;

import static dev.quell.motion.MotionKernels.TAPS;

/**
 * Sub-pixel interpolation filters. A running average is warped again every frame, so a slight
 * ripple, blur or drift adds up; a windowed sinc's ripple alone costs a tenth of a decibel or more.
 * These are the least-squares filters for a picture with a Gaussian autocorrelation.
 */
final class Interpolators {
  /** The tap that is the sample itself when the phase is 0. */
  static final int CENTRE = TAPS / 2 - 1;

  /**
   * The width of that autocorrelation, in samples. Longer is flatter in the passband; shorter is
   * sharper.
   */
  private static final double CORRELATION_LENGTH = 1.3;

  private Interpolators() {}

  /** The taps for each of some equal steps from one sample to the next. */
  static float[] table(int phases) {
    float[] table = new float[phases * TAPS];
    for (int phase = 0; phase < phases; phase++) {
      double position = CENTRE + (double) phase / phases;
      double[] taps = leastSquares(position);
      double sum = 0;
      double drift = 0;
      for (int tap = 0; tap < TAPS; tap++) {
        sum += taps[tap];
        drift += taps[tap] * (tap - position);
      }
      // These make a constant and a ramp come out exactly.
      taps[CENTRE] += drift;
      taps[CENTRE + 1] -= drift;
      for (int tap = 0; tap < TAPS; tap++) {
        table[phase * TAPS + tap] = (float) (taps[tap] / sum);
      }
    }
    return table;
  }

  /** Solves the normal equations; they are positive definite, so no pivot is chosen. */
  private static double[] leastSquares(double position) {
    double[][] matrix = new double[TAPS][TAPS];
    double[] taps = new double[TAPS];
    for (int row = 0; row < TAPS; row++) {
      taps[row] = correlation(row - position);
      for (int column = 0; column < TAPS; column++) {
        matrix[row][column] = correlation(row - column);
      }
    }
    for (int pivot = 0; pivot < TAPS; pivot++) {
      for (int row = 0; row < TAPS; row++) {
        double factor = row == pivot ? 0 : matrix[row][pivot] / matrix[pivot][pivot];
        taps[row] -= factor * taps[pivot];
        for (int column = pivot; column < TAPS; column++) {
          matrix[row][column] -= factor * matrix[pivot][column];
        }
      }
    }
    for (int row = 0; row < TAPS; row++) {
      taps[row] /= matrix[row][row];
    }
    return taps;
  }

  private static double correlation(double distance) {
    double scaled = distance / CORRELATION_LENGTH;
    return StrictMath.exp(-scaled * scaled / 2);
  }
}
