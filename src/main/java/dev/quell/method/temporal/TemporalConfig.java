package dev.quell.method.temporal;

/**
 * How much work the filter does.
 *
 * @param scales how many sizes each plane is filtered at
 * @param wienerPasses on how many grids the Wiener filter runs; 0 stops at the hard threshold
 */
record TemporalConfig(Motion motion, Blend blend, int scales, int wienerPasses) {
  /** How closely motion is followed. */
  enum Motion {
    /** The camera and the scene are taken to stand still. */
    OFF,
    /** Blocks of 32 samples, matched at half size; in a large picture, of 64 at a quarter. */
    COARSE,
    /** Blocks of 16. */
    MEDIUM,
    /** Overlapping blocks, 8 samples apart. */
    FINE
  }

  /** How finely the new frame is weighed against the average. */
  enum Blend {
    /**
     * One gain for 4x4 samples. Colour, where the eye sees less, then also stops at the hard
     * threshold.
     */
    CELLS,
    /** One gain for each DCT coefficient. */
    DCT
  }

  /** Whether {@link Int16Denoiser} can run this: it has only the cheapest form of each stage. */
  boolean fitsInt16() {
    return (motion == Motion.OFF || motion == Motion.COARSE)
        && blend == Blend.CELLS
        && scales == 1
        && wienerPasses == 0;
  }

  int warpSpacing() {
    return motion == Motion.FINE ? 8 : 16;
  }

  int wienerPasses(boolean luma) {
    return luma || blend == Blend.DCT ? wienerPasses : 0;
  }
}
