package dev.quell.solver;

import java.util.Arrays;

/** One value for each cell of a grid: an array seen from a fixed offset. */
final class Operand {
  /** The most cells that a kernel is given at once; a few such runs fit the first-level cache. */
  static final int MAX_RUN = 2048;

  static final Operand ZERO = scratch();
  static final Operand ONE = scratch();

  static {
    Arrays.fill(ONE.data, 1);
  }

  final float[] data;
  private final int offset;
  private final int step;

  private Operand(float[] data, int offset, int step) {
    this.data = data;
    this.offset = offset;
    this.step = step;
  }

  static Operand of(float[] data, int offset) {
    return new Operand(data, offset, 1);
  }

  /** Room for one run, wherever in the grid that run starts. */
  static Operand scratch() {
    return new Operand(new float[MAX_RUN], 0, 0);
  }

  /** Where in {@link #data} the run that starts at a cell begins. */
  int index(int cell) {
    return offset + step * cell;
  }
}
