package dev.quell.method.partition;

import static dev.quell.history.StillMean.TILE;

import dev.quell.history.StillMean;
import dev.quell.image.Grid;
import dev.quell.image.Raster;
import dev.quell.support.Workers;
import java.util.Arrays;

/** Steps 2 and 3 for a plane: bands are labelled in parallel, stitched, and painted in parallel. */
final class Partition {
  private static final float NO_LIMIT = Float.POSITIVE_INFINITY;

  private final Grid grid;
  private final PartitionOptions options;
  private final StillMean history;
  private final Workers workers;
  private final PartitionBand[] bands;
  private final Outliers.Batch[] outliers;
  private final PartitionBand.Scratch[] scratch;
  private final Regions regions = new Regions();
  private final Verdicts verdicts = new Verdicts();
  private final float[] values;

  // The thresholds of the last labelling, which the later steps use too.
  private boolean acts;
  private Threshold stray = new Threshold(0, 0);
  private Threshold noise = stray;

  Partition(
      Grid grid, PartitionOptions options, StillMean history, float[] values, Workers workers) {
    this.grid = grid;
    this.options = options;
    this.history = history;
    this.values = values;
    this.workers = workers;
    PartitionKernels kernels = PartitionKernels.best();
    bands = new PartitionBand[(grid.height() + TILE - 1) / TILE];
    Arrays.setAll(bands, band -> new PartitionBand(grid, band * TILE, kernels));
    outliers = new Outliers.Batch[bands.length];
    Arrays.setAll(outliers, band -> new Outliers.Batch(grid));
    scratch = new PartitionBand.Scratch[workers.threads()];
    Arrays.setAll(scratch, worker -> new PartitionBand.Scratch(grid));
  }

  /** Finds each band's own regions in the iterated values. */
  void label(PartitionThresholds plan, boolean warm) {
    boolean guarded = options.safeguards();
    // A warm start repeats the last levels, so only the mean over time can improve them.
    float[] evidence = guarded || warm ? history.mean() : values;
    double variance = guarded ? plan.blotch() * plan.blotch() : NO_LIMIT;
    float sigma = guarded ? plan.sigma() : NO_LIMIT;
    float threshold = plan.regionThreshold();
    acts = threshold > 0;
    stray = Threshold.of(guarded ? plan.stray() : NO_LIMIT, history.staleness());
    noise = new Threshold(sigma, sigma * history.staleness());
    regions.clear(variance);
    wrap(values);
    workers.forEach(
        bands.length,
        (band, worker) ->
            bands[band].label(values, evidence, history, threshold, variance, scratch[worker]));
  }

  /**
   * Joins the bands' regions and writes the result. Each value becomes its region's level, or NaN
   * if it did not take that.
   */
  void flatten(Raster clean) {
    float[] result = history.spare();
    joinBands();
    verdicts.judge(regions, options.minRegion(), acts);
    workers.forBands(
        grid.height(),
        TILE,
        (from, to, worker) -> {
          int band = from / TILE;
          bands[band].paint(
              verdicts, values, result, history.spread(), stray, outliers[band], scratch[worker]);
          grid.store(result, clean, from, to);
        });
    wrap(result);
    workers.forEach(
        bands.length,
        (band, worker) -> outliers[band].replace(result, history.spread(), noise, clean));
  }

  int regionCount() {
    return verdicts.count();
  }

  void copyLabels(int[] labels) {
    for (int y = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++) {
        labels[y * grid.width() + x] = verdicts.label(bands[y / TILE].regionAt(x, y % TILE));
      }
    }
  }

  private void joinBands() {
    for (PartitionBand band : bands) {
      band.publish(regions);
    }
    for (int band = 1; band < bands.length; band++) {
      stitch(bands[band - 1], bands[band]);
    }
    if (options.periodic()) {
      joinOppositeSides();
    }
  }

  private void stitch(PartitionBand above, PartitionBand band) {
    int last = above.rows - 1;
    int lastOver = -1;
    int lastUnder = -1;
    boolean lastLinked = false;
    for (int x = 0; x < grid.width(); x++) {
      int over = above.regionAt(x, last);
      int under = band.regionAt(x, 0);
      boolean linked = (band.links.up[x] & 1) != 0;
      // Inside a region, each column only repeats the link of the one before.
      if (!(linked && lastLinked && over == lastOver && under == lastUnder)) {
        if (linked) {
          regions.join(over, under);
        }
        if (x > 0 && (band.links.upLeft[x] & 1) != 0) {
          regions.join(lastOver, under);
        }
        if (x > 0 && (band.links.upRight[x - 1] & 1) != 0) {
          regions.join(over, lastUnder);
        }
      }
      lastOver = over;
      lastUnder = under;
      lastLinked = linked;
    }
  }

  private void joinOppositeSides() {
    for (int x = 0; x < grid.width(); x++) {
      joinAround(x, 0);
    }
    for (int y = 1; y < grid.height(); y++) {
      joinAround(0, y);
      joinAround(grid.width() - 1, y);
    }
  }

  private void joinAround(int x, int y) {
    PartitionBand band = bands[y / TILE];
    join(band.links.up[x], x, y, 0, -1);
    join(band.links.left[x], x, y, -1, 0);
    join(band.links.upLeft[x], x, y, -1, -1);
    join(band.links.upRight[x], x, y, 1, -1);
  }

  private void join(int links, int x, int y, int right, int down) {
    if ((links >>> (y % TILE) & 1) != 0) {
      int otherY = Math.floorMod(y + down, grid.height());
      regions.join(
          bands[y / TILE].regionAt(x, y % TILE),
          bands[otherY / TILE].regionAt(Math.floorMod(x + right, grid.width()), otherY % TILE));
    }
  }

  private void wrap(float[] samples) {
    if (options.periodic()) {
      grid.wrap(samples, 1);
    }
  }
}
