package dev.quell.method.temporal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How much work the filter does.
 *
 * @param scales how many sizes each plane is filtered at, from its own down
 * @param blotches which planes are filtered at much smaller sizes too
 * @param wienerPasses on how many grids the Wiener filter runs; 0 stops at the hard threshold
 */
record TemporalConfig(
    Motion motion, Blend blend, int scales, Blotches blotches, int wienerPasses, Reach reach) {
  private static final int QUARTER = 2, EIGHTH = 3, LAST_SCALE = 4;
  private static final float STILL_LUMA_SHRINKAGE = 1.25f, STILL_COLOUR_SHRINKAGE = 2;

  /** How closely motion is followed. */
  enum Motion {
    /** The camera and the scene are taken to stand still. */
    OFF,
    /** Blocks of 16, 32 or 64 samples: the larger the picture, the more often it is halved. */
    COARSE,
    /** Blocks of 16. */
    MEDIUM,
    /** Overlapping blocks, 8 samples apart. */
    FINE
  }

  /** How finely the new frame is weighed against the average. */
  enum Blend {
    /** One gain for 4x4 samples. */
    CELLS,
    /** One gain for each DCT coefficient. */
    DCT
  }

  /** Where noise wider than a patch is removed. */
  enum Blotches {
    /** Nowhere. */
    NONE,
    /** In colour, at a quarter and an eighth of its size. */
    COLOUR,
    /** In luma too, at a quarter of its size. */
    ALL
  }

  /** Which other frames a picture is blended with. All but the first can afford more work. */
  enum Reach {
    EARLIER,
    BOTH_WAYS,
    NONE
  }

  boolean still() {
    return reach == Reach.NONE;
  }

  /** The same for a single picture, which has no history to blend with. */
  TemporalConfig forStill() {
    return new TemporalConfig(motion, Blend.CELLS, scales, blotches, wienerPasses, Reach.NONE);
  }

  /** How often a plane is halved for each of its scales. A still skips none between. */
  List<Integer> scalesOf(boolean luma) {
    boolean wide = blotches == Blotches.ALL || (blotches == Blotches.COLOUR && !luma);
    int from = still() ? 1 : QUARTER;
    int to = luma ? QUARTER : EIGHTH;
    return IntStream.rangeClosed(0, LAST_SCALE)
        .filter(scale -> scale < scales || (wide && scale >= from && scale <= to))
        .boxed()
        .toList();
  }

  /** Whether {@link Int16Denoiser} can run this: it has only the cheapest form of each stage. */
  boolean fitsInt16() {
    return (motion == Motion.OFF || motion == Motion.COARSE)
        && blend == Blend.CELLS
        && scales == 1
        && blotches != Blotches.ALL
        && wienerPasses == 0;
  }

  /**
   * How many times the residual variance shrinking assumes. With no other frame to bear a
   * coefficient out, more is best removed, above all in colour, which has little detail.
   */
  float shrinkage(boolean luma) {
    return still() ? (luma ? STILL_LUMA_SHRINKAGE : STILL_COLOUR_SHRINKAGE) : 1;
  }

  int warpSpacing() {
    return motion == Motion.FINE ? 8 : 16;
  }

  /** Colour at its full size is the one place where the pass costs much and gains little. */
  int wienerPasses(boolean luma, int scale) {
    return luma || scale > 0 || reach != Reach.EARLIER || blend == Blend.DCT ? wienerPasses : 0;
  }
}
