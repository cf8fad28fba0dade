package dev.quell.method.texture;

import dev.quell.image.Picture;
import dev.quell.image.TestPlanes;
import dev.quell.method.Input;
import dev.quell.method.Parameters;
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
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The method {@code texture} on a gray 512² picture, on all cores. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class TextureBenchmark {
  private final Picture noisy = Picture.of(TestPlanes.noisy(Patterns.sampler(512, 512), 20, 1));
  private final Picture clean = noisy.blank();
  private final NoiseProfile noise = NoiseProfile.white(1, 20);
  private final Workers workers = new Workers(Runtime.getRuntime().availableProcessors());
  private final PictureDenoiser denoiser = new TextureMethod().create(Parameters.DEFAULTS, workers);

  @TearDown
  public void stopWorkers() {
    workers.close();
  }

  /** The one picture of a new JVM: planning and compiling are in the time. */
  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  @Fork(value = 5, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
  public FrameReport firstStill() {
    return still();
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  public FrameReport still() {
    return denoiser.denoise(new Input(noisy, noise, 1, true), clean);
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  public FrameReport warmVideoFrame() {
    return denoiser.denoise(Input.of(noisy, noise), clean);
  }
}
