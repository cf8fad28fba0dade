package dev.quell.motion;

import dev.quell.image.Plane;
import dev.quell.support.Workers;
import java.util.Arrays;

/** A hierarchical block matcher, to a fraction of a sample, for planes of one size. */
public final class MotionEstimator {
  private static final int SMALLEST_SIDE = 24;

  /** A task searches whole rows, of about this many blocks in all. */
  private static final int TASK_BLOCKS = 128;

  /** Cuts are judged at the finest level of at most this many samples, where noise is slight. */
  private static final int CUT_SAMPLES = 16_000;

  /** Interpolation and aliasing leave about this much error even between clean pictures. */
  private static final float LEAST_VARIANCE = 1;

  private final Workers workers;
  private final int finest;
  private final Pyramid currentPyramid;
  private final Pyramid referencePyramid;
  private final Level[] levels;
  private final BlockSearch[] searches;

  /**
   * Prepares for one size.
   *
   * @param finest how often the plane is halved before the last search
   * @param spacing the distance between blocks: 8 or 16
   */
  public MotionEstimator(int width, int height, int finest, int spacing, Workers workers) {
    this.workers = workers;
    int count = 1;
    while (Math.min(width, height) >> count >= SMALLEST_SIDE) {
      count++;
    }
    this.finest = Math.min(finest, count - 1);
    currentPyramid = new Pyramid(width, height, count);
    referencePyramid = new Pyramid(width, height, count);
    levels = new Level[count];
    for (int level = count - 1; level >= this.finest; level--) {
      levels[level] =
          new Level(
              width >> level,
              height >> level,
              spacing,
              level == count - 1 ? null : levels[level + 1]);
    }
    searches = new BlockSearch[workers.threads()];
    Arrays.setAll(searches, worker -> new BlockSearch());
  }

  /**
   * Finds where the picture's content lies in the reference.
   *
   * @param noiseVariance the variance of white noise with the picture's power at low frequencies
   * @return false at a cut, when {@link #field()} means nothing
   */
  public boolean estimate(Plane picture, Plane reference, float noiseVariance) {
    currentPyramid.setBase(picture);
    referencePyramid.setBase(reference);
    workers.forEach(
        currentPyramid.bands(),
        (band, worker) -> {
          currentPyramid.build(band);
          referencePyramid.build(band);
        });
    for (int n = levels.length - 1; n >= finest; n--) {
      Level level = levels[n];
      Plane current = currentPyramid.level(n);
      Plane previous = referencePyramid.level(n);
      float variance = Math.max(LEAST_VARIANCE, noiseVariance / (1 << (2 * n)));
      workers.forBands(
          level.field.rows,
          Math.max(1, TASK_BLOCKS / level.field.columns),
          (from, to, worker) -> {
            for (int row = from; row < to; row++) {
              searches[worker].searchRow(level, current, previous, variance, row);
            }
          });
      level.smooth();
      if (judgesCuts(n) && CutDetector.isCut(current, previous, level.field, variance)) {
        return false;
      }
    }
    levels[finest].preferStillness();
    return true;
  }

  /**
   * The last estimate, at the size of the finest level; {@link MotionField#resample} rescales it.
   */
  public MotionField field() {
    return levels[finest].field;
  }

  private boolean judgesCuts(int level) {
    return (level == levels.length - 1 || small(level)) && (level == finest || !small(level - 1));
  }

  private boolean small(int level) {
    return levels[level].field.width * levels[level].field.height <= CUT_SAMPLES;
  }
}
