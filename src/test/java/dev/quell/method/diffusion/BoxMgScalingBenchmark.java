package dev.quell.method.diffusion;

import dev.quell.image.Plane;
import dev.quell.solver.DiffusionSystem;
import dev.quell.solver.Multigrid;
import dev.quell.support.Workers;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** BoxMG's time per pixel for its set-up and two cycles, on a noisy picture's system. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class BoxMgScalingBenchmark {
  /** Each call solves as many pixels as the largest size has. */
  private static final int PIXELS = 2048 * 2048;

  @Param({"256", "512", "1024", "2048"})
  public int side;

  private final Workers workers = new Workers(Runtime.getRuntime().availableProcessors());
  private DiffusionSystem system;
  private Multigrid solver;
  private Plane solution;

  @Setup
  public void build() {
    system = Scenes.noisySystem(Model.PERONA_MALIK, side, 25);
    solver = Multigrid.boxMg(side, side, workers);
    solution = new Plane(side, side);
  }

  @TearDown
  public void stopWorkers() {
    workers.close();
  }

  @Benchmark
  @OperationsPerInvocation(PIXELS)
  public int perPixel() {
    int cycles = 0;
    for (int done = 0; done < PIXELS; done += side * side) {
      system.data().copyTo(solution);
      cycles += solver.solve(system, solution, 0, 2).cycles();
    }
    return cycles;
  }
}
