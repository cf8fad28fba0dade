package dev.quell.history;

import dev.quell.image.Grid;
import dev.quell.image.Raster;
import java.util.Random;

/**
 * Detects fades, cuts and repeated noise from a fixed scatter of a plane's samples.
 *
 * <p>Its cut is any sudden change of many samples, even the start of a pan, because that spoils a
 * mean that does not follow motion. A test that sees through motion would be wrong here.
 */
final class Probe {
  private static final int SAMPLES = 2048;

  /** The distance, in samples, beyond which even a camera's noise is uncorrelated. */
  private static final int ASIDE = 3;

  /** A cut changes at least this share of the samples, and several times the usual share. */
  private static final float CUT_SHARE = 0.12f;

  private static final float CUT_SURGE = 3;

  /** The mean of min(z², 4) for a standard normal z. */
  private static final float CLIPPED_POWER = 0.92f;

  /** A shortfall of fresh noise up to this may be an error in the noise estimate. */
  private static final float FULLY_FRESH = 0.8f;

  private final int[] columns;
  private final int[] rows;
  private final int[] inGrid;
  private final int[] toLeft;
  private final int[] toRight;
  private final float[] before;
  private final float[] beside;
  private final float[] now;
  private final float[] last;
  private Fade fade = Fade.NONE;
  private float usualChange;
  private float freshness;
  private int comparisons;

  Probe(Grid grid) {
    int area = grid.width() * grid.height();
    int count = Math.min(SAMPLES, area);
    columns = new int[count];
    rows = new int[count];
    inGrid = new int[count];
    toLeft = new int[count];
    toRight = new int[count];
    before = new float[count];
    beside = new float[count];
    now = new float[count];
    last = new float[count];
    Random scatter = new Random(1);
    for (int i = 0; i < count; i++) {
      int place = (int) ((long) i * area / count) + scatter.nextInt(area / count);
      int x = place % grid.width();
      columns[i] = x;
      rows[i] = place / grid.width();
      inGrid[i] = grid.index(x, rows[i]);
      toLeft[i] = Math.floorMod(x - ASIDE, grid.width()) - x;
      toRight[i] = (x + ASIDE) % grid.width() - x;
    }
  }

  /** Takes a plane as the first of a scene. */
  void begin(Raster plane) {
    for (int i = 0; i < last.length; i++) {
      last[i] = plane.get(columns[i], rows[i]);
    }
    fade = Fade.NONE;
    usualChange = 0;
    freshness = 1;
    comparisons = 0;
  }

  /** Compares the next plane with the mean of those before, and says whether the scene goes on. */
  boolean follow(Raster plane, float[] mean, float sigma) {
    // Each sample misses the cache. In short loops, many such misses overlap.
    for (int i = 0; i < now.length; i++) {
      before[i] = mean[inGrid[i]];
    }
    for (int i = 0; i < now.length; i++) {
      now[i] = plane.get(columns[i], rows[i]);
    }
    for (int i = 0; i < now.length; i++) {
      beside[i] = flanks(plane, mean, i);
    }
    comparisons++;
    float deviation = sigma * (float) Math.sqrt(1 + 1.0 / comparisons);
    fade = Fade.fit(before, beside, now, deviation);
    int changed = 0;
    float power = 0;
    for (int i = 0; i < now.length; i++) {
      changed += Math.abs(now[i] - fade.apply(before[i])) > 3 * deviation + 2 ? 1 : 0;
      float step = (now[i] - fade.apply(last[i])) / sigma;
      power += step * step < 8 ? step * step / 2 : 4;
      last[i] = now[i];
    }
    float share = (float) changed / now.length;
    // The second picture of a scene has no usual rate of change to compare with, so only a
    // wholesale change counts.
    float usual = comparisons == 1 ? CUT_SHARE : usualChange;
    float weight = 1f / Math.min(comparisons, 8);
    usualChange += weight * (share - usualChange);
    float fresh = Math.min(1, power / (now.length * CLIPPED_POWER * FULLY_FRESH));
    freshness += weight * (fresh - freshness);
    return share <= Math.max(CUT_SHARE, CUT_SURGE * usual);
  }

  /** Both sides count: a pan changes a sample towards one neighbour and away from the other. */
  private float flanks(Raster plane, float[] mean, int i) {
    float remembered = mean[inGrid[i] + toLeft[i]] + mean[inGrid[i] + toRight[i]];
    float seen =
        plane.get(columns[i] + toLeft[i], rows[i]) + plane.get(columns[i] + toRight[i], rows[i]);
    return (remembered + seen) / 4;
  }

  Fade fade() {
    return fade;
  }

  /**
   * How many times noisier a mean is than its length suggests, because codecs and duplicated frames
   * repeat noise: sqrt((1 + ρ) / (1 - ρ)) for a correlation ρ from frame to frame.
   */
  float staleness() {
    return (float) Math.sqrt((2 - freshness) / Math.max(freshness, 1e-3));
  }
}
