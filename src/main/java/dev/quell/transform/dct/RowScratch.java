package dev.quell.transform.dct;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * What a transform needs only while it does one row of patches. All of a thread's analysers and
 * synthesisers can share one, which then stays in the nearest cache.
 */
public final class RowScratch {
  final float[] samples = new float[Dct.STEP * PatchGrid.MAX_LANES];
  final float[] phases = Tile.newHalf();

  private final Deque<float[]> halves = new ArrayDeque<>();

  /** The half that was given back last, since it is the likeliest to be in the cache. */
  float[] borrowHalf() {
    return halves.isEmpty() ? Tile.newHalf() : halves.removeLast();
  }

  void giveBack(float[] half) {
    halves.addLast(half);
  }
}
