package dev.quell.method.partition;

import static dev.quell.method.FlatScenes.between;
import static dev.quell.method.FlatScenes.samples;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Grid;
import dev.quell.image.TestPlanes;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PartitionKernelsTest {
  @Property(seed = "21", tries = 40)
  void vectorKernelsMatchTheReferenceExactly(
      @ForAll @IntRange(min = 1, max = 70) int width,
      @ForAll @IntRange(min = 1, max = 32) int height,
      @ForAll int seed) {
    Grid grid = new Grid(width, height);
    assertThat(run(new VectorPartitionKernels(), grid, seed))
        .isEqualTo(run(new ScalarPartitionKernels(), grid, seed));
  }

  private static float[][] run(PartitionKernels kernels, Grid grid, int seed) {
    int count = grid.span();
    float[] values = grid.allocate();
    grid.load(TestPlanes.uniform(grid.width(), grid.height(), seed), values, 0, grid.height());
    float[] spread = between(values.length, 0.1f, 1, seed);
    float[] levels = samples(values.length, seed);
    float[] target = grid.allocate();
    float[] result = grid.allocate();
    float[] limits = new float[count];
    float[] carried = new float[count];
    float[] sums = new float[PartitionKernels.SUMS * PartitionKernels.STRIP * (grid.height() + 1)];
    Links links = new Links(count);
    int[] up = new Random(seed).ints(count).toArray();
    for (int x = 0; x < count; x += PartitionKernels.STRIP) {
      kernels.link(values, grid.index(x, 0), grid.stride(), grid.height(), 70, links, x);
    }
    kernels.accumulate(
        values, levels, spread, grid.index(0, 0), grid.stride(), grid.height(), sums);
    for (int y = 0; y < grid.height(); y++) {
      int at = grid.index(0, y);
      kernels.limits(spread, at, Threshold.of(90, 1), limits, count);
      kernels.step(values, at, grid.stride(), spread, Threshold.of(90, 1), 0.15f, target, count);
      kernels.pullBox(values, at, grid.stride() + 2, limits, 0.03f, target, count);
      kernels.pullTukey(values, at, -1, limits, 0.1f, target, count);
      kernels.paint(
          up,
          1 << (31 - y),
          levels,
          y,
          carried,
          spread,
          Threshold.of(90, 1),
          values,
          result,
          at,
          count);
    }
    int[][] words = {links.up, links.left, links.upLeft, links.upRight};
    float[] linksAsFloats = TestPlanes.of(count, words.length, (x, y) -> words[y][x]).data();
    return new float[][] {values, result, target, sums, linksAsFloats};
  }
}
