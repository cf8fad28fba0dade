package dev.quell.motion;

import dev.quell.image.Plane;
import dev.quell.image.Raster;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One worker's reader of a plane's rows as floats, perhaps as {@link Warp} would move them. It
 * makes a row of blocks when that is asked for, so no moved copy of the plane passes through
 * memory.
 */
public final class MovedRows {
  private static final int BLOCK = MotionKernels.WINDOW;

  private final BlockMover mover = new BlockMover();
  private final int[] held;
  private float[] ring = new float[0];
  private Raster source = new Plane(1, 1);
  private @Nullable MotionField motion;

  /** Keeps so many rows of blocks. */
  public MovedRows(int kept) {
    held = new int[kept];
  }

  /** Turns to a plane as it is. Unless that holds floats, only the last row is kept. */
  public void start(Raster plane) {
    source = plane;
    motion = null;
    reserve(plane instanceof Plane ? 0 : 1);
  }

  /** Turns to a plane along a field that {@link MotionField#abuts}. */
  public void start(Plane plane, MotionField toPlane) {
    source = plane;
    motion = toPlane;
    reserve(held.length * BLOCK);
    Arrays.fill(held, -1);
  }

  public int width() {
    return source.width();
  }

  public int height() {
    return source.height();
  }

  public float[] data() {
    return motion == null && source instanceof Plane plane ? plane.data() : ring;
  }

  /** Where a row starts in {@link #data()}, having made it if need be. */
  public int rowAt(int y) {
    if (!(source instanceof Plane plane)) {
      source.read(0, y, ring, 0, width());
      return 0;
    }
    if (motion == null) {
      return y * plane.width();
    }
    int slot = y / BLOCK % held.length;
    int top = slot * BLOCK * plane.width();
    if (held[slot] != y / BLOCK) {
      held[slot] = y / BLOCK;
      mover.abut(plane, motion, y / BLOCK, ring, top);
    }
    return top + y % BLOCK * plane.width();
  }

  private void reserve(int rows) {
    if (ring.length < rows * width()) {
      ring = new float[rows * width()];
    }
  }
}
