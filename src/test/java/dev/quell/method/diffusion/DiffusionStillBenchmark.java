package dev.quell.method.diffusion;

import dev.quell.image.Picture;
import dev.quell.image.TestPlanes;
import dev.quell.method.Input;
import dev.quell.method.PictureDenoiser;
import dev.quell.noise.NoiseProfile;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The solvers side by side on a gray 512² still, on all cores. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class DiffusionStillBenchmark {
  private static final double SIGMA = 25;

  @Param({"boxmg", "amg", "aos-u", "aos-t", "aos-r"})
  public String solver;

  private final Picture noisy = Picture.of(TestPlanes.noisy(Scenes.shapes(512, 512), SIGMA, 1));
  private final Input input = Scenes.still(noisy, NoiseProfile.white(1, SIGMA), 1);
  private final Picture clean = noisy.blank();
  private final Workers workers = new Workers(Runtime.getRuntime().availableProcessors());
  private PictureDenoiser fixed;

  @Setup
  public void build() {
    fixed =
        Scenes.denoiser(Model.PERONA_MALIK, workers, "solver=" + solver, "lambda=0.08", "time=20");
  }

  @TearDown
  public void stopWorkers() {
    workers.close();
  }

  @Benchmark
  public FrameReport fixedLambda() {
    return fixed.denoise(input, clean);
  }

  /** In a new JVM, so that compiling the kernels is in the time. */
  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  @Fork(value = 3, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
  public FrameReport withSearch() {
    return Scenes.denoiser(Model.PERONA_MALIK, workers, "solver=" + solver).denoise(input, clean);
  }
}
