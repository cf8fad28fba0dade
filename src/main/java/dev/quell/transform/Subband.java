package dev.quell.transform;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;

/**
 * The translates of one atom, on a lattice that spans the grid. Their coefficients come from the
 * spectrum by wrapping: multiply by the atom's window, fold the product onto a rectangle the size
 * of the lattice, and take a small inverse FFT.
 *
 * <p>Coefficients lie row by row: one float each, or (real, imaginary) pairs if they are complex.
 */
public final class Subband {
  /** A noise spectrum is smooth, so about this many of the window's entries can stand for all. */
  private static final int PROBES = 200;

  private final Shape shape;
  private final Fft across;
  private final Fft down;

  /** For each entry of the window: its place in the spectrum, and in the rectangle. */
  private final int[] sources;

  private final int[] targets;
  private final float[] weights;

  /** Triples of horizontal frequency, vertical frequency and squared weight. */
  private final float[] probes;

  private final double atomEnergy;

  /**
   * What a band is.
   *
   * @param scale 0 for the lowpass, which holds the mean, and higher for finer atoms
   * @param direction the angle at which its atoms oscillate, in radians from the x axis towards y
   * @param columns the width of its lattice
   * @param rows the height of its lattice
   * @param complex whether it keeps the imaginary parts too
   */
  public record Shape(int scale, double direction, int columns, int rows, boolean complex) {
    /** How many floats one coefficient takes. */
    public int parts() {
      return complex ? 2 : 1;
    }

    /** How many floats all of them take. */
    public int length() {
      return columns * rows * parts();
    }
  }

  /** Plans a band. No two frequencies of the window may fold onto each other. */
  Subband(Shape shape, FrequencyWindow window, Planner planner) {
    this.shape = shape;
    across = planner.fft(shape.columns());
    down = planner.fft(shape.rows());
    PeriodicGrid grid = planner.grid();
    sources = new int[window.size()];
    targets = new int[window.size()];
    weights = new float[2 * window.size()];
    double samples = (double) grid.width() * grid.height();
    float unitary = (float) (1 / Math.sqrt(samples * shape.columns() * shape.rows()));
    double energy = 0;
    for (int e = 0; e < window.size(); e++) {
      energy += place(e, window, planner.spectrum(), unitary);
    }
    atomEnergy = samples * energy / (shape.complex() ? 1 : 2);
    int step = window.size() / PROBES + 1;
    probes = new float[3 * ((window.size() + step - 1) / step)];
    for (int e = 0, at = 0; e < window.size(); e += step, at += 3) {
      probes[at] = (float) Math.IEEEremainder((double) window.kx(e) / grid.width(), 1);
      probes[at + 1] = (float) Math.IEEEremainder((double) window.ky(e) / grid.height(), 1);
      probes[at + 2] = window.re(e) * window.re(e) + window.im(e) * window.im(e);
    }
  }

  public Shape shape() {
    return shape;
  }

  /**
   * The mean squared magnitude of the coefficients of stationary noise, at a scale above 0.
   *
   * @param power the noise's power at a horizontal and a vertical frequency, in cycles per sample
   *     from -0.5 to 0.5; for white noise, its variance
   */
  public double noiseVariance(DoubleBinaryOperator power) {
    double sum = 0;
    double total = 0;
    for (int at = 0; at < probes.length; at += 3) {
      sum += probes[at + 2] * power.applyAsDouble(probes[at], probes[at + 1]);
      total += probes[at + 2];
    }
    return total == 0 ? 0 : atomEnergy * sum / total;
  }

  /** The floats that the rectangle takes, and so each working array. */
  int workLength() {
    return 2 * shape.columns() * shape.rows();
  }

  /** The places in the spectrum that it reads and writes. */
  BitSet footprint() {
    BitSet places = new BitSet();
    for (int source : sources) {
      places.set(Math.max(source, ~source) / 2);
    }
    return places;
  }

  /** Leaves the coefficients at the start of {@code values}. */
  void analyze(float[] spectrum, float[] values, float[] rectangle) {
    int columns = shape.columns();
    int rows = shape.rows();
    Arrays.fill(rectangle, 0, workLength(), 0);
    wrap(spectrum, rectangle);
    for (int x = 0; x < columns; x++) {
      down.backward(rectangle, 2 * x * rows);
    }
    for (int y = 0; y < rows; y++) {
      copyPairs(rectangle, 2 * y, 2 * rows, values, 2 * y * columns, columns);
      across.backward(values, 2 * y * columns);
    }
    if (!shape.complex()) {
      for (int i = 0; i < columns * rows; i++) {
        values[i] = values[2 * i];
      }
    }
  }

  /** The adjoint of {@link #analyze}, added to the spectrum. It spoils {@code values}. */
  void synthesize(float[] values, float[] spectrum, float[] rectangle) {
    int columns = shape.columns();
    int rows = shape.rows();
    if (!shape.complex()) {
      for (int i = columns * rows - 1; i >= 0; i--) {
        values[2 * i] = values[i];
        values[2 * i + 1] = 0;
      }
    }
    for (int y = 0; y < rows; y++) {
      // Shrinkage empties most rows of the fine bands.
      if (!isZero(values, 2 * y * columns, 2 * columns)) {
        across.forward(values, 2 * y * columns);
      }
    }
    for (int x = 0; x < columns; x++) {
      copyPairs(values, 2 * x, 2 * columns, rectangle, 2 * x * rows, rows);
      down.forward(rectangle, 2 * x * rows);
    }
    unwrap(rectangle, spectrum);
  }

  /** Fills in one entry of the tables, and returns its squared weight. */
  private float place(int e, FrequencyWindow window, Spectrum spectrum, float factor) {
    sources[e] = spectrum.indexOf(window.kx(e), window.ky(e));
    targets[e] = 2 * (across.position(window.kx(e)) * shape.rows() + down.position(window.ky(e)));
    weights[2 * e] = factor * window.re(e);
    weights[2 * e + 1] = factor * window.im(e);
    return weights[2 * e] * weights[2 * e] + weights[2 * e + 1] * weights[2 * e + 1];
  }

  private void wrap(float[] spectrum, float[] rectangle) {
    for (int e = 0; e < sources.length; e++) {
      int source = sources[e];
      int at = Math.max(source, ~source);
      float re = spectrum[at];
      float im = source < 0 ? -spectrum[at + 1] : spectrum[at + 1];
      rectangle[targets[e]] = re * weights[2 * e] + im * weights[2 * e + 1];
      rectangle[targets[e] + 1] = im * weights[2 * e] - re * weights[2 * e + 1];
    }
  }

  private void unwrap(float[] rectangle, float[] spectrum) {
    for (int e = 0; e < sources.length; e++) {
      int source = sources[e];
      int at = Math.max(source, ~source);
      float re = rectangle[targets[e]];
      float im = rectangle[targets[e] + 1];
      float turned = re * weights[2 * e + 1] + im * weights[2 * e];
      spectrum[at] += re * weights[2 * e] - im * weights[2 * e + 1];
      spectrum[at + 1] += source < 0 ? -turned : turned;
    }
  }

  /** Gathers complex numbers that lie {@code stride} floats apart into a line. */
  private static void copyPairs(float[] from, int at, int stride, float[] to, int line, int count) {
    for (int i = 0; i < count; i++) {
      to[line + 2 * i] = from[at + i * stride];
      to[line + 2 * i + 1] = from[at + i * stride + 1];
    }
  }

  private static boolean isZero(float[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      if (values[i] != 0) {
        return false;
      }
    }
    return true;
  }
}
