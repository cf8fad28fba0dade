package dev.quell.method;

import dev.quell.engine.Methods;
import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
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
import org.openjdk.jmh.annotations.Warmup;

/** One core's time for a whole 720p 4:2:0 picture, history and labelling included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class FlatFrameBenchmark {
  private static final int FRAMES = 6;
  private static final double SIGMA = 10;

  @Param({"partition", "selective"})
  public String method;

  @Param({"still-code", "panning-shading"})
  public String scene;

  private final Input[] inputs = new Input[FRAMES];
  private PictureDenoiser denoiser;
  private Picture clean;
  private int frame;

  @Setup
  public void render() {
    for (int n = 0; n < FRAMES; n++) {
      Picture picture = Picture.of(plane(1, 3 * n), plane(2, 3 * n + 1), plane(2, 3 * n + 2));
      inputs[n] = Input.of(picture, NoiseProfile.white(3, SIGMA));
    }
    clean = inputs[0].picture().blank();
    denoiser = Methods.find(method).orElseThrow().create(Parameters.DEFAULTS, Workers.serial());
  }

  @Benchmark
  public FrameReport warm() {
    // There and back, so that the pan has no jump.
    frame = (frame + 1) % (2 * FRAMES - 2);
    return denoiser.denoise(inputs[Math.abs(frame - FRAMES + 1)], clean);
  }

  @Benchmark
  public FrameReport cold() {
    denoiser.reset();
    return warm();
  }

  private Plane plane(int subsampling, int seed) {
    Plane code = FlatScenes.code(160, 60, 190, 1);
    TestPlanes.Shader shading =
        (x, y) -> {
          double u = x * subsampling + seed * 0.8;
          return 128
              + (50 * Math.sin(u / 47) + 40 * Math.sin(u * y / 3000) * Math.sin(y / 90.0))
                  / subsampling;
        };
    return TestPlanes.noisy(
        TestPlanes.of(
            1280 / subsampling,
            720 / subsampling,
            scene.equals("still-code") ? code::get : shading),
        SIGMA,
        seed);
  }
}
