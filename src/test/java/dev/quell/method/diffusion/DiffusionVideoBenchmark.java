package dev.quell.method.diffusion;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.method.Input;
import dev.quell.method.PictureDenoiser;
import dev.quell.noise.NoiseProfile;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.AuxCounters;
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

/** A frame of a steady 640x480 4:2:0 scene, on all cores. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class DiffusionVideoBenchmark {
  private static final double SIGMA = 15;

  private final List<Input> frames =
      IntStream.range(0, 8).mapToObj(DiffusionVideoBenchmark::frame).toList();
  private final Picture clean = frames.get(0).picture().blank();
  private final Workers workers = new Workers(Runtime.getRuntime().availableProcessors());
  private final PictureDenoiser aos = Scenes.denoiser(Model.PERONA_MALIK, workers, "solver=aos-u");
  private final PictureDenoiser boxMg = Scenes.denoiser(Model.PERONA_MALIK, workers, "lambda=0.08");
  private int shown;

  /** Totals over the timed frames: one over the other is the V-cycles in luma for each frame. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Work {
    public long cycles;
    public long frames;

    FrameReport count(FrameReport report) {
      cycles += Math.round(Scenes.figure(report, "(\\d+) cycle"));
      frames++;
      return report;
    }
  }

  @TearDown
  public void stopWorkers() {
    workers.close();
  }

  @Benchmark
  public FrameReport aosU() {
    return denoiseNext(aos);
  }

  @Benchmark
  public FrameReport boxMgWarm(Work work) {
    return work.count(denoiseNext(boxMg));
  }

  @Benchmark
  public FrameReport boxMgCold(Work work) {
    boxMg.reset();
    return work.count(denoiseNext(boxMg));
  }

  private FrameReport denoiseNext(PictureDenoiser denoiser) {
    return denoiser.denoise(frames.get(shown++ % frames.size()), clean);
  }

  private static Input frame(int index) {
    Plane chroma = Scenes.shapes(320, 240);
    return Input.of(
        Picture.of(
            TestPlanes.noisy(Scenes.shapes(640, 480), SIGMA, index),
            TestPlanes.noisy(chroma, SIGMA, index + 100),
            TestPlanes.noisy(chroma, SIGMA, index + 200)),
        NoiseProfile.white(3, SIGMA));
  }
}
