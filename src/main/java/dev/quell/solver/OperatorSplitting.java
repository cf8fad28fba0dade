package dev.quell.solver;

import static dev.quell.solver.TridiagonalKernels.LINES;

import dev.quell.image.Plane;
import dev.quell.support.Workers;
import java.util.Arrays;

/**
 * Weickert's additive operator splitting (AOS). A step of length τ is the mean of two implicit
 * steps of 2τ, one along the rows and one along the columns. It keeps the mean and the range of the
 * picture for any τ.
 */
public final class OperatorSplitting {
  private final int width;
  private final int height;
  private final Workers workers;
  private final TridiagonalKernels kernels = TridiagonalKernels.best();
  private final Bundle[] bundles;
  private final float[] alongColumns;

  /** One worker's lines, interleaved as {@link TridiagonalKernels} wants them. */
  private static final class Bundle {
    final float[] values;
    final float[] links;
    final float[] carried;

    Bundle(int length) {
      values = new float[(length + 1) * LINES];
      links = new float[values.length];
      carried = new float[values.length];
    }
  }

  public OperatorSplitting(int width, int height, Workers workers) {
    this.width = width;
    this.height = height;
    this.workers = workers;
    bundles = new Bundle[workers.threads()];
    Arrays.setAll(bundles, worker -> new Bundle(Math.max(width, height)));
    alongColumns = new float[width * height];
  }

  /** Advances ∂I/∂t = div(c ∇I) by {@code time}, in place. */
  public void step(Conductances links, float time, Plane picture) {
    float[] data = picture.data();
    workers.forBands(
        width,
        LINES,
        (from, to, worker) ->
            solveColumns(data, links.south().data(), from, to - from, 2 * time, bundles[worker]));
    workers.forBands(
        height,
        LINES,
        (from, to, worker) ->
            solveRows(data, links.east().data(), from, to - from, 2 * time, bundles[worker]));
  }

  private void solveColumns(
      float[] data, float[] south, int left, int count, float time, Bundle bundle) {
    clearUnusedLines(bundle, count, height);
    for (int y = 0; y < height; y++) {
      System.arraycopy(data, y * width + left, bundle.values, (y + 1) * LINES, count);
      System.arraycopy(south, y * width + left, bundle.links, (y + 1) * LINES, count);
    }
    solve(bundle, height, time);
    for (int y = 0; y < height; y++) {
      System.arraycopy(bundle.values, (y + 1) * LINES, alongColumns, y * width + left, count);
    }
  }

  private void solveRows(
      float[] data, float[] east, int top, int count, float time, Bundle bundle) {
    clearUnusedLines(bundle, count, width);
    // Square tiles keep both sides of a transposition in the first-level cache.
    for (int left = 0; left < width; left += LINES) {
      int columns = Math.min(LINES, width - left);
      interleave(data, top * width + left, count, columns, bundle.values, (left + 1) * LINES);
      interleave(east, top * width + left, count, columns, bundle.links, (left + 1) * LINES);
    }
    solve(bundle, width, time);
    for (int left = 0; left < width; left += LINES) {
      int columns = Math.min(LINES, width - left);
      for (int line = 0; line < count; line++) {
        extract(
            bundle.values, (left + 1) * LINES + line, columns, data, (top + line) * width + left);
      }
    }
    average(alongColumns, data, top * width, (top + count) * width);
  }

  private void solve(Bundle bundle, int length, float time) {
    kernels.eliminate(bundle.values, bundle.links, bundle.carried, length, time);
    kernels.substitute(bundle.values, bundle.links, length);
  }

  /** Left as they were, their links would shrink step by step into slow subnormal numbers. */
  private static void clearUnusedLines(Bundle bundle, int count, int length) {
    if (count < LINES) {
      Arrays.fill(bundle.links, 0, (length + 1) * LINES, 0);
    }
  }

  private void interleave(
      float[] source, int from, int lines, int columns, float[] target, int to) {
    for (int line = 0; line < lines; line++) {
      insert(source, from + line * width, columns, target, to + line);
    }
  }

  private static void insert(float[] row, int from, int count, float[] bundle, int to) {
    for (int x = 0; x < count; x++) {
      bundle[to + x * LINES] = row[from + x];
    }
  }

  private static void extract(float[] bundle, int from, int count, float[] row, int to) {
    for (int x = 0; x < count; x++) {
      row[to + x] = bundle[from + x * LINES];
    }
  }

  /** One index for both arrays, so the compiler vectorises it. */
  private static void average(float[] source, float[] target, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] = 0.5f * (target[i] + source[i]);
    }
  }
}
