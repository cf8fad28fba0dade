package dev.quell.method.selective;

import static dev.quell.method.selective.AveragingKernels.LINES;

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

/** The scan and one side's average, with four neighbours, over 32 noisy lines of 1280. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class LineKernelsBenchmark {
  private static final int K = 4;
  private static final int FROM = K * LINES;
  private static final int TO = FROM + 1280 * LINES;

  @Param({"false", "true"})
  public boolean vector;

  private final float[] values = FlatScenes.samples(TO + FROM, 1);
  private final float[] limits = FlatScenes.between(TO, 3600, 3600, 1);
  private final float[] after = new float[TO];
  private final float[] result = new float[TO];
  private AveragingKernels kernels;

  @Setup
  public void choose() {
    kernels = vector ? new VectorAveragingKernels() : new ScalarAveragingKernels();
    scan();
  }

  @Benchmark
  public float[] scan() {
    kernels.scanGray(values, limits, K, after, FROM, TO);
    return after;
  }

  @Benchmark
  public float[] pull() {
    kernels.pull(values, after, LINES, K, 0.11f, values, result, FROM, TO);
    return result;
  }
}
