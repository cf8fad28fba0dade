package dev.quell.quality;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** All three scores of a 720p plane. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class QualityBenchmark {
  private final Plane clean = TestPlanes.uniform(1280, 720, 1);
  private final Plane noisy = TestPlanes.noisy(clean, 10, 2);
  private final Quality scalar = new Quality(new ScalarQualityKernels());
  private final Quality vector = new Quality(new VectorQualityKernels());

  @Benchmark
  public Scores scalar() {
    return scalar.of(clean, noisy);
  }

  @Benchmark
  public Scores vector() {
    return vector.of(clean, noisy);
  }
}
