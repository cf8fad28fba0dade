package dev.quell.method.texture;

import dev.quell.image.Plane;
import dev.quell.noise.PlaneNoise;
import org.jspecify.annotations.Nullable;

/** A filter for tiles of one size, whose noise is the same at every intensity. */
@FunctionalInterface
interface TileFilter {
  /** Writes {@code result}, which is not {@code noisy}. */
  void apply(Plane noisy, PlaneNoise noise, Plane result);

  /** The same for a filter that iterates, and so can start from the previous frame's result. */
  default Effort resume(Plane noisy, PlaneNoise noise, @Nullable Plane previous, Plane result) {
    apply(noisy, noise, result);
    return Effort.NONE;
  }

  /** How many iterations a result took, and whether they began from the previous frame. */
  record Effort(int iterations, boolean warm) {
    static final Effort NONE = new Effort(0, false);

    /** The effort of two tiles: the longer run, and warm if either was. */
    Effort and(Effort other) {
      return new Effort(Math.max(iterations, other.iterations), warm || other.warm);
    }
  }

  /** Plans a filter for a size. */
  @FunctionalInterface
  interface Factory {
    TileFilter plan(int width, int height);
  }
}
