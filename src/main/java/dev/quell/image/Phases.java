package dev.quell.image;

import dev.quell.support.Simd;

/**
 * A row's samples, dealt into four runs by their position modulo 4. A vector's lanes are then cells
 * of four samples, and work on a cell or a patch needs no shuffle.
 */
public final class Phases {
  public static final int COUNT = 4;

  private static final PhaseKernels KERNELS = PhaseKernels.best();

  private Phases() {}

  /** Where a sample lies, if runs are {@code stride} apart. It may be before the first. */
  public static int placeOf(int sample, int stride) {
    return (sample & (COUNT - 1)) * stride + (sample >> 2);
  }

  /** Deals out so many cells of a row, which must be {@link Simd#padded}. */
  public static void split(float[] row, int from, float[] runs, int at, int stride, int cells) {
    KERNELS.split(row, from, runs, at, stride, cells);
  }

  /** Undoes {@link #split} for any number of cells. */
  public static void merge(float[] runs, int at, int stride, float[] row, int to, int cells) {
    KERNELS.merge(runs, at, stride, row, to, cells);
  }
}
