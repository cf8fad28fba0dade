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

  @Override
  public void excess(
      float[] plane, float[] first, float[] second, float[] target, int from, int to) {
    for (int at = from; at < to; at++) {
      float a = plane[at] - first[at];
      float b = plane[at] - second[at];
      target[at] = a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b;
    }
  }

  @Override
  public int nextBeyond(float[] values, int from, int to, float limit) {
    for (int at = from; at < to; at++) {
      if (Math.abs(values[at]) > limit) {
        return at;
      }
    }
    return to;
  }

  @Override
  public void compare(float[] plane, float[] reference, int at, float[][] sums, int from) {
    for (int x = from; x < sums[0].length; x++) {
      float difference = plane[at + x] - reference[at + x];
      sums[0][x] += plane[at + x];
      sums[1][x] += difference;
      sums[2][x] += difference * difference;
    }
  }

  @Override
  public void expose(
      float[] plane,
      int at,
      float[] positions,
      float[] quadratic,
      float offset,
      float floor,
      float ceiling,
      int from) {
    for (int x = from; x < positions.length; x++) {
      float value = plane[at + x];
      float gain = (positions[x] * quadratic[2] + quadratic[1]) * positions[x] + quadratic[0];
      if (value > floor && value < ceiling) {
        plane[at + x] = value - (gain * value + offset);
      }
    }
  }
}
