package dev.quell.repair;

/** The reference. */
final class ScalarRepairKernels implements RepairKernels {
  @Override
  public float accumulate(float[] row, float[] totals, int from, int to) {
    float sum = 0;
    for (int x = from; x < to; x++) {
      totals[x] += row[x];
      sum += row[x];
    }
    return sum;
  }

  @Override
  public int nextPeak(float[] above, float[] row, float[] below, int from, int to, float margin) {
    for (int x = from; x < to; x++) {
      float bar = row[x] - margin;
      if (row[x - 1] < bar && row[x + 1] < bar && above[x] < bar && below[x] < bar) {
        return x;
      }
    }
    return to;
  }

  @Override
  public void subtractBands(
      float[] above,
      float[] row,
      float[] below,
      float offset,
      float[] columns,
      float[] target,
      int from,
      int to) {
    for (int x = from; x < to; x++) {
      float value = row[x];
      boolean left = value == row[x - 1];
      boolean right = value == row[x + 1];
      boolean up = value == above[x];
      boolean down = value == below[x];
      boolean level = (left && right && (up || down)) || (up && down && (left || right));
      target[x] = level ? value : value - (columns[x] + offset);
    }
  }
}
