package dev.quell.method.temporal.refine;

import java.util.Arrays;

/** The reference. */
final class ScalarRefineKernels implements RefineKernels {
  @Override
  public void subtract(float[] other, int from, float scale, float[] data, int at, int count) {
    for (int x = 0; x < count; x++) {
      data[at + x] = Math.max(-LIMIT, Math.min(LIMIT, scale * (data[at + x] - other[from + x])));
    }
  }

  @Override
  public void combine(
      float[] a,
      int atA,
      float ofA,
      float[] b,
      int atB,
      float ofB,
      float[] out,
      int to,
      int count) {
    for (int x = 0; x < count; x++) {
      out[to + x] = ofA * a[atA + x] + ofB * b[atB + x];
    }
  }

  @Override
  public void sumBends(float[] data, Neighbourhoods rows, float[] sums, int run, int count) {
    Arrays.fill(sums, 0, 8 * run, 0);
    for (int n = 0; n < rows.here.length; n++) {
      for (int direction = 0; direction < 4; direction++) {
        int ahead = rows.ahead(n, direction, 1);
        int behind = rows.behind(n, direction, 1);
        for (int x = 0, at = 2 * direction * run; x < count; x++, at++) {
          sums[at] += Math.abs(data[ahead + x] - data[behind + x]) / 4;
          sums[at + run] +=
              Math.abs((data[ahead + x] + data[behind + x]) / 2 - data[rows.here[n] + x]);
        }
      }
    }
  }

  @Override
  public void sumDifferences(
      float[] data,
      Neighbourhoods rows,
      int stride,
      int other,
      float[] sums,
      int sizes,
      int products,
      int run,
      int count) {
    Arrays.fill(sums, sizes, sizes + 6 * run, 0);
    Arrays.fill(sums, products, products + 2 * run, 0);
    for (int row : rows.here) {
      for (int x = 0; x < count; x++) {
        float y = data[row + stride + x];
        float a = data[row + other + x];
        float v = data[row + other + stride + x];
        sums[sizes + x] += Math.abs(y);
        sums[sizes + run + x] += Math.abs(a);
        sums[sizes + 2 * run + x] += Math.abs(v);
        sums[sizes + 3 * run + x] += Math.abs(y - a);
        sums[sizes + 4 * run + x] += Math.abs(y - v);
        sums[sizes + 5 * run + x] += Math.abs(a - v);
        sums[products + x] += y * v;
        sums[products + run + x] += a * v;
      }
    }
  }

  @Override
  public void sumBlurred(
      float[] data,
      Neighbourhoods rows,
      int stride,
      int neighbour,
      float[] sums,
      int sizes,
      int products,
      int run,
      int count) {
    Arrays.fill(sums, sizes, sizes + 3 * run, 0);
    Arrays.fill(sums, products, products + 2 * run, 0);
    for (int n = 0; n < rows.here.length; n++) {
      for (int x = 0, at = rows.here[n]; x < count; x++, at++) {
        float y = blurred(data, rows, n, stride + x);
        float v = blurred(data, rows, n, neighbour + x);
        float bend = blurred(data, rows, n, x) - data[at];
        sums[sizes + x] += Math.abs(y);
        sums[sizes + run + x] += Math.abs(v);
        sums[sizes + 2 * run + x] += Math.abs(y - v);
        sums[products + x] += bend * data[at + stride];
        sums[products + run + x] += bend * data[at + neighbour];
      }
    }
  }

  @Override
  public void addPairs(float[] source, float[] out, int to, int count) {
    for (int x = 0; x < count; x++) {
      out[to + x] = source[2 * x] + source[2 * x + 1];
    }
  }

  @Override
  public void squash(
      float[] sums, int from, float share, float offset, float[] out, int to, int count) {
    for (int x = 0; x < count; x++) {
      float mean = share * sums[from + x];
      float root = (float) Math.sqrt(Math.abs(mean) + KNEE);
      out[to + x] = offset + 3 * mean / (root * (float) Math.sqrt(root));
    }
  }

  @Override
  public void spread(
      float[] cells,
      int from,
      float scale,
      float offset,
      int side,
      float[] out,
      int to,
      int count) {
    for (int x = 0; x < count; x++) {
      out[to + x] = scale * cells[from + x / side] + offset;
    }
  }

  @Override
  public void blur(float[] data, Neighbourhoods rows, int offset, float[] out, int count) {
    for (int x = 0; x < count; x++) {
      out[x] = blurred(data, rows, 0, offset + x);
    }
  }

  @Override
  public void mix(
      float[] data,
      int at,
      float[] blurred,
      float[] gates,
      int gate,
      int stride,
      float[] out,
      int to,
      int count) {
    for (int x = 0; x < count; x++) {
      out[to + x] =
          data[at + x]
              + gates[gate + x] * data[at + stride + x]
              + gates[gate + stride + x] * data[at + 2 * stride + x]
              + gates[gate + 2 * stride + x] * blurred[x];
    }
  }

  @Override
  public void pull(
      float[] data,
      int at,
      float[] change,
      float[] gates,
      int gate,
      int stride,
      float[] out,
      int to,
      int count) {
    for (int x = 0; x < count; x++) {
      float v = data[at + x];
      float weight =
          weight(gates[gate + 2 * stride + x] * v, gates[gate + 3 * stride + x] * change[x]);
      out[to + x] += v * (gates[gate + x] + gates[gate + stride + x] * weight);
    }
  }

  @Override
  public void smooth(
      float[] data,
      float[] guide,
      Neighbourhoods rows,
      int spacing,
      float[] gates,
      int gate,
      int stride,
      float[] out,
      int to,
      int count) {
    for (int x = 0; x < count; x++) {
      float here = data[rows.here[0] + x];
      float sum = here;
      for (int n = 0; n < 8; n++) {
        int direction = n / 2;
        int sample =
            n % 2 == 0 ? rows.ahead(0, direction, spacing) : rows.behind(0, direction, spacing);
        int other =
            n % 2 == 0 ? rows.ahead(1, direction, spacing) : rows.behind(1, direction, spacing);
        float step = data[sample + x] - here;
        float edge = guide[other + x] - guide[rows.here[1] + x];
        float weight = weight(gates[gate + x] * step, gates[gate + stride + x] * edge);
        sum += gates[gate + (2 + direction) * stride + x] * step * weight;
      }
      out[to + x] = sum;
    }
  }

  private static float blurred(float[] data, Neighbourhoods rows, int n, int x) {
    int here = rows.here[n] + x;
    return (data[here - 1] + data[here + 1] + data[rows.above[n] + x] + data[rows.below[n] + x])
        / 4;
  }

  private static float weight(float own, float guided) {
    return 1 / (1 + own * own + guided * guided);
  }
}
