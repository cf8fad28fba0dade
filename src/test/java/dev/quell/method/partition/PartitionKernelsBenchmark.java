package dev.quell.method.partition;

import static dev.quell.history.StillMean.TILE;

import dev.quell.image.Grid;
import dev.quell.image.TestPlanes;
import dev.quell.method.FlatScenes;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The iteration's step and the labelling's links over a noisy 1280x720 plane. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class PartitionKernelsBenchmark {
  private static final Grid GRID = new Grid(1280, 720);

  @Param({"false", "true"})
  public boolean vector;

  private final float[] source = GRID.allocate();
  private final float[] target = GRID.allocate();
  private final float[] spread = FlatScenes.between(source.length, 1, 1, 1);
  private final Links links = new Links(GRID.span());
  private PartitionKernels kernels;

  @Setup
  public void choose() {
    kernels = vector ? new VectorPartitionKernels() : new ScalarPartitionKernels();
    GRID.load(TestPlanes.noisy(TestPlanes.of(1280, 720, (x, y) -> 128), 20, 1), source, 0, 720);
  }

  @Benchmark
  public float[] step() {
    for (int y = 0; y < GRID.height(); y++) {
      kernels.step(
          source,
          GRID.index(0, y),
          GRID.stride(),
          spread,
          Threshold.of(30, 1),
          0.15f,
          target,
          GRID.span());
    }
    return target;
  }

  @Benchmark
  public int[] link() {
    for (int y = 0; y < GRID.height(); y += TILE) {
      int rows = Math.min(TILE, GRID.height() - y);
      for (int x = 0; x < GRID.width(); x += PartitionKernels.STRIP) {
        kernels.link(source, GRID.index(x, y), GRID.stride(), rows, 30, links, x);
      }
    }
    return links.up;
  }
}
