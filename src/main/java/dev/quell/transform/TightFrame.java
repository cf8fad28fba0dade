package dev.quell.transform;

import dev.quell.image.Plane;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A transform that keeps energy on its {@link PeriodicGrid}, so that its adjoint undoes it. Make
 * one with {@link Curvelets} or {@link WaveAtoms}, once for a size: it holds its windows and
 * buffers, runs its bands on all workers, and serves one caller at a time.
 *
 * <p>Coefficients are one array for each of its {@link #bands()}, in their order.
 */
public final class TightFrame {
  private final PeriodicGrid grid;
  private final List<Subband> bands;
  private final Workers workers;
  private final Spectrum input;
  private final Spectrum output;
  private final Plane padded;
  private final float[][] values;
  private final float[][] rectangles;

  /** Bands that share no frequency, and so can add to one spectrum at once and in any order. */
  private final List<List<Integer>> rounds = new ArrayList<>();

  /** A change to coefficients. Several threads call it at once, for different bands. */
  @FunctionalInterface
  public interface BandFilter {
    /**
     * Changes a band's coefficients, which fill the start of {@code values}.
     *
     * @return false to drop the whole band
     */
    boolean apply(int band, float[] values);
  }

  TightFrame(PeriodicGrid grid, Spectrum input, List<Subband> bands, Workers workers) {
    this.grid = grid;
    this.input = input;
    this.bands = List.copyOf(bands);
    this.workers = workers;
    output = new Spectrum(grid, workers);
    padded = new Plane(grid.width(), grid.height());
    int longest = bands.stream().mapToInt(Subband::workLength).max().orElseThrow();
    values = new float[workers.threads()][longest];
    rectangles = new float[workers.threads()][longest];
  }

  public PeriodicGrid grid() {
    return grid;
  }

  /** From coarse to fine. */
  public List<Subband> bands() {
    return bands;
  }

  /** Coefficients that are all 0. */
  public float[][] newCoefficients() {
    return bands.stream().map(band -> new float[band.shape().length()]).toArray(float[][]::new);
  }

  /** Transforms a picture, padded by mirroring. */
  public void forward(Plane picture, float[][] coefficients) {
    grid.pad(picture, padded);
    forwardOnGrid(padded, coefficients);
  }

  /** Undoes {@link #forward}. */
  public void inverse(float[][] coefficients, Plane picture) {
    adjointOnGrid(coefficients, padded);
    grid.crop(padded, picture);
  }

  /** Transforms a periodic plane of the grid's size. */
  public void forwardOnGrid(Plane plane, float[][] coefficients) {
    grid.requirePadded(plane);
    requireOwn(coefficients);
    input.analyze(plane);
    workers.forEach(
        bands.size(),
        (b, worker) -> {
          bands.get(b).analyze(input.data(), values[worker], rectangles[worker]);
          System.arraycopy(values[worker], 0, coefficients[b], 0, coefficients[b].length);
        });
  }

  /** The adjoint of {@link #forwardOnGrid}, and its inverse. */
  public void adjointOnGrid(float[][] coefficients, Plane plane) {
    grid.requirePadded(plane);
    requireOwn(coefficients);
    assemble(
        plane,
        (b, worker) -> {
          System.arraycopy(coefficients[b], 0, values[worker], 0, coefficients[b].length);
          bands.get(b).synthesize(values[worker], output.data(), rectangles[worker]);
        });
  }

  /**
   * Does {@link #forward}, a change and {@link #inverse} band by band, so that the coefficients
   * stay in cache and are never all in memory. The result may be the picture itself.
   */
  public void filter(Plane picture, Plane result, BandFilter change) {
    grid.pad(picture, padded);
    input.analyze(padded);
    assemble(
        padded,
        (b, worker) -> {
          bands.get(b).analyze(input.data(), values[worker], rectangles[worker]);
          if (change.apply(b, values[worker])) {
            bands.get(b).synthesize(values[worker], output.data(), rectangles[worker]);
          }
        });
    grid.crop(padded, result);
  }

  private void assemble(Plane plane, Workers.Task addBand) {
    // A survey only goes forward, and so never needs the rounds.
    if (rounds.isEmpty()) {
      schedule();
    }
    Arrays.fill(output.data(), 0);
    for (List<Integer> round : rounds) {
      workers.forEach(round.size(), (index, worker) -> addBand.run(round.get(index), worker));
    }
    output.synthesize(plane);
  }

  /** Puts each band in the first round that it does not overlap, the largest first. */
  private void schedule() {
    List<BitSet> taken = new ArrayList<>();
    for (int b = bands.size() - 1; b >= 0; b--) {
      BitSet footprint = bands.get(b).footprint();
      int round = 0;
      while (round < taken.size() && taken.get(round).intersects(footprint)) {
        round++;
      }
      if (round == taken.size()) {
        taken.add(new BitSet());
        rounds.add(new ArrayList<>());
      }
      taken.get(round).or(footprint);
      rounds.get(round).add(b);
    }
  }

  private void requireOwn(float[][] coefficients) {
    boolean fits = coefficients.length == bands.size();
    for (int b = 0; fits && b < coefficients.length; b++) {
      fits = coefficients[b].length == bands.get(b).shape().length();
    }
    if (!fits) {
      throw new IllegalArgumentException("these coefficients are those of another transform");
    }
  }
}
