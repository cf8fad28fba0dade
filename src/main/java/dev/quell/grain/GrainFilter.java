package dev.quell.grain;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The autoregressive filter by which an AV1 decoder shapes white noise into grain. Its taps are the
 * samples up to {@link #LAG} away that come earlier in reading order.
 */
final class GrainFilter {
  static final int LAG = 3;

  /** Weights are whole multiples of 2 to the minus this, and fit a byte. */
  static final int SHIFT = 7;

  private static final int SIDE = 2 * LAG + 1;
  private static final int TAPS = SIDE * LAG + LAG;

  /** A filter with more gain is close to unstable, and the decoder's rounding would sway it. */
  private static final double MOST_GAIN = 6;

  /** The white share that is tried first, of the grain's variance. */
  private static final double LEAST_FLOOR = 0.002;

  /** The decoder filters a patch of about this size, so no response matters beyond it. */
  private static final int PATCH = 64;

  private final int[] weights;
  private final double gain;

  private GrainFilter(int[] weights) {
    this.weights = weights;
    gain = gainOf(weights);
  }

  /**
   * Solves the Yule-Walker equations. In two dimensions they need not give a stable filter, so the
   * grain is taken to hold more and more white noise until they do.
   */
  static GrainFilter fit(Covariance grain) {
    for (double floor = LEAST_FLOOR; floor < 1; floor *= 2) {
      double[][] between = new double[TAPS][TAPS];
      double[] toSample = new double[TAPS];
      for (int i = 0; i < TAPS; i++) {
        toSample[i] = grain.correlation(across(i), down(i));
        for (int j = 0; j < TAPS; j++) {
          between[i][j] = grain.correlation(across(i) - across(j), down(i) - down(j));
        }
        between[i][i] += floor;
      }
      DecompositionSolver solver =
          new LUDecomposition(new Array2DRowRealMatrix(between, false)).getSolver();
      if (solver.isNonSingular()) {
        int[] weights = rounded(solver.solve(new ArrayRealVector(toSample)).toArray());
        GrainFilter filter = new GrainFilter(weights);
        if (filter.gain <= MOST_GAIN && IntStream.of(weights).allMatch(w -> w == (byte) w)) {
          return filter;
        }
      }
    }
    return new GrainFilter(new int[TAPS]);
  }

  IntStream weights() {
    return IntStream.of(weights);
  }

  /** The factor by which it raises the deviation of white noise. */
  double gain() {
    return gain;
  }

  /** Each weight's error goes to the next, since their sum decides how coarse the grain is. */
  private static int[] rounded(double[] exact) {
    int[] weights = new int[TAPS];
    double error = 0;
    for (int tap = 0; tap < TAPS; tap++) {
      double wanted = Math.scalb(exact[tap], SHIFT) + error;
      weights[tap] = (int) Math.rint(wanted);
      error = wanted - weights[tap];
    }
    return weights;
  }

  /** The root of the energy of its response to one sample. */
  private static double gainOf(int[] weights) {
    double[][] response = new double[PATCH + LAG][PATCH + 2 * LAG];
    response[LAG][LAG + PATCH / 2] = 1;
    double energy = 0;
    for (int y = LAG; y < LAG + PATCH; y++) {
      for (int x = LAG; x < LAG + PATCH; x++) {
        double sum = 0;
        for (int tap = 0; tap < TAPS; tap++) {
          sum += weights[tap] * response[y + down(tap)][x + across(tap)];
        }
        response[y][x] += sum / (1 << SHIFT);
        energy += response[y][x] * response[y][x];
      }
    }
    return Math.sqrt(energy);
  }

  private static int across(int tap) {
    return tap % SIDE - LAG;
  }

  private static int down(int tap) {
    return tap / SIDE - LAG;
  }
}
