package dev.quell.history;

import static dev.quell.history.MeanKernels.LEAD;

import dev.quell.image.Grid;
import dev.quell.image.Raster;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import java.util.Arrays;

/**
 * For each sample of a plane, the mean of the pictures since it last changed. It is never filtered
 * in space, so it is evidence against which a method's last result can be checked.
 */
public final class StillMean {
  /** The side of the tiles for which {@link #unrest} is known. */
  public static final int TILE = 32;

  /** Keeps ratios finite for a noiseless plane. */
  private static final float LEAST_SIGMA = 0.01f;

  /** An earlier result fits while it is within this many deviations of the mean. */
  private static final float FIT = 3.5f;

  private final Grid grid;
  private final Workers workers;
  private final MeanKernels kernels = MeanKernels.best();
  private final Probe probe;
  private final Rows[] scratch;
  private final float[] spread;
  private final float[][] unrest;

  private float[] mean;
  private float[] spare;
  private boolean remembers;

  public StillMean(Grid grid, Workers workers) {
    this.grid = grid;
    this.workers = workers;
    probe = new Probe(grid);
    scratch = new Rows[workers.threads()];
    Arrays.setAll(scratch, worker -> new Rows(grid.span() + 2 * LEAD));
    mean = grid.allocate();
    spare = grid.allocate();
    spread = grid.allocate();
    unrest = new float[(grid.height() + TILE - 1) / TILE][(grid.width() + TILE - 1) / TILE];
  }

  /** Whether a plane continues the scene. Ask once for each plane, before adding it. */
  public boolean continues(Raster plane, PlaneNoise noise, double strength) {
    float sigma = Math.max(LEAST_SIGMA, (float) (noise.sigma() / strength));
    return remembers && probe.follow(plane, mean, sigma);
  }

  /** Forgets all earlier planes, and copies this one to {@code start}. */
  public void restart(Raster plane, float[] start) {
    probe.begin(plane);
    workers.forBands(
        grid.height(),
        TILE,
        (from, to, worker) -> {
          grid.load(plane, mean, from, to);
          grid.load(plane, start, from, to);
          Arrays.fill(spread, grid.index(0, from), grid.index(0, to), 1);
          Arrays.fill(unrest[from / TILE], 1);
        });
    remembers = true;
  }

  /**
   * Takes in a plane that continues the scene, and writes where a method should start.
   *
   * @param start comes with the prior: the method's last result, or NaN where it has none
   * @param pull how far the start moves from a prior that still fits towards the mean
   */
  public void add(Raster plane, PlaneNoise noise, float pull, float[] start) {
    MeanKernels.Limits limits = limits(noise);
    float reach = FIT * noise.sigma() * staleness();
    workers.forBands(
        grid.height(),
        TILE,
        (from, to, worker) -> {
          Rows rows = scratch[worker];
          Arrays.fill(rows.unrest, 0);
          for (int y = from - LEAD; y < from + LEAD; y++) {
            slide(rows, plane, y);
          }
          for (int y = from; y < to; y++) {
            slide(rows, plane, y + LEAD);
            int at = grid.index(0, y);
            advance(rows, limits, at);
            kernels.start(
                spare, spread, probe.fade(), reach, pull, start, rows.unrest, at, grid.span());
          }
          summarise(rows.unrest, from, to);
        });
    float[] old = mean;
    mean = spare;
    spare = old;
  }

  public void forget() {
    remembers = false;
  }

  public float[] mean() {
    return mean;
  }

  /** A plane of the grid that the caller may use between pictures, with its margin left alone. */
  public float[] spare() {
    return spare;
  }

  /** For each sample, the share of the noise's deviation left in the mean if no noise repeats. */
  public float[] spread() {
    return spread;
  }

  /** The factor, from 1 up, by which repeated noise makes {@link #spread} too low. */
  public float staleness() {
    return probe.staleness();
  }

  /** The noise variance left in a tile's starting values, where one frame has 1. */
  public float unrest(int column, int row) {
    return unrest[row][column];
  }

  /** Moves the window of differences down, so that it ends with row y. */
  private void slide(Rows rows, Raster plane, int y) {
    float[] row = rows.window[0];
    System.arraycopy(rows.window, 1, rows.window, 0, 2 * LEAD);
    rows.window[2 * LEAD] = row;
    if (y < 0 || y >= grid.height()) {
      Arrays.fill(row, 0);
      return;
    }
    plane.read(0, y, row, LEAD, grid.width());
    Arrays.fill(row, LEAD + grid.width(), LEAD + grid.span(), Float.NaN);
    kernels.subtract(row, mean, grid.index(0, y), probe.fade(), grid.span());
  }

  private void advance(Rows rows, MeanKernels.Limits limits, int at) {
    int count = grid.span();
    kernels.sumRows(rows.window, rows.sums, rows.squares, count);
    kernels.precision(mean, spread, at, limits, rows.precision, count);
    kernels.excess(rows.sums, rows.squares, rows.precision, limits, rows.excess, count);
    kernels.advance(
        rows.window[LEAD],
        rows.precision,
        rows.excess,
        probe.fade(),
        mean,
        spare,
        spread,
        at,
        count);
  }

  private void summarise(float[] columns, int from, int to) {
    float inflation = staleness() * staleness();
    for (int left = 0; left < grid.width(); left += TILE) {
      int across = Math.min(TILE, grid.width() - left);
      float total = 0;
      for (int n = 0; n < across; n++) {
        total += columns[LEAD + left + n];
      }
      unrest[from / TILE][left / TILE] = Math.min(1, inflation * total / (across * (to - from)));
    }
  }

  private static MeanKernels.Limits limits(PlaneNoise noise) {
    float overall = noise.sigma() * noise.sigma();
    float slope = Math.max(0, (noise.varianceAt(192) - noise.varianceAt(64)) / 128);
    float middle =
        Math.max(noise.varianceAt(128), (noise.varianceAt(192) + noise.varianceAt(64)) / 2);
    float base = Math.max(middle - 128 * slope, overall / 4) + LEAST_SIGMA * LEAST_SIGMA;
    // Noise that neighbours share has fewer independent samples in a window.
    float clumping = (float) Math.max(1, noise.power(0.05, 0.05));
    return new MeanKernels.Limits(
        base,
        slope,
        1f / (MeanKernels.WINDOW * MeanKernels.WINDOW),
        8 * clumping / MeanKernels.WINDOW,
        1 + 0.75f * (float) Math.sqrt(clumping));
  }

  /** One worker's row buffers. */
  private static final class Rows {
    final float[][] window;
    final float[] sums;
    final float[] squares;
    final float[] precision;
    final float[] excess;
    final float[] unrest;

    Rows(int length) {
      window = new float[2 * LEAD + 1][length];
      sums = new float[length];
      squares = new float[length];
      precision = new float[length];
      excess = new float[length];
      unrest = new float[length];
    }
  }
}
