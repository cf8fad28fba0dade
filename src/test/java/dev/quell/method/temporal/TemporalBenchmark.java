package dev.quell.method.temporal;

import dev.quell.engine.Preset;
import dev.quell.image.BytePlane;
import dev.quell.image.Field;
import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestFootage;
import dev.quell.image.TestPlanes;
import dev.quell.method.Input;
import dev.quell.method.Parameters;
import dev.quell.method.PictureDenoiser;
import dev.quell.motion.MotionEstimator;
import dev.quell.motion.Warp;
import dev.quell.noise.NoiseProfile;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import dev.quell.transform.dct.Analyser;
import dev.quell.transform.dct.PatchGrid;
import dev.quell.transform.dct.Tile;
import java.util.Arrays;
import java.util.List;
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

/** One 720p luma plane of a noisy pan, by part and as a whole, on one core. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class TemporalBenchmark {
  private static final int WIDTH = 1280;
  private static final int HEIGHT = 720;

  @Param({"false", "true"})
  public boolean vector;

  private final Plane[] frames = new Plane[2];
  private final Picture clean = Picture.of(new Plane(WIDTH, HEIGHT));
  private final float[] coefficients = Tile.newCoefficients();
  private List<Tile> tiles;
  private Analyser analyser;
  private MotionEstimator matcher;
  private Warp warp;
  private PictureDenoiser denoiser;
  private Int16Denoiser fast;
  private List<List<BytePlane>> bytes;
  private List<BytePlane> result;
  private int frame;

  /** Each case has a JVM of its own, in which no kernel has been chosen yet. */
  @Setup
  public void prepare() {
    System.setProperty("quell.scalar", Boolean.toString(!vector));
    Arrays.setAll(
        frames,
        n -> TestPlanes.noisy(new TestFootage(1).view(WIDTH, HEIGHT, 1.3 * n, 0.6 * n), 10, n + 1));
    Workers workers = Workers.serial();
    tiles = new PatchGrid(WIDTH, HEIGHT, 0, 0).tiles(0);
    analyser = new Analyser();
    matcher = new MotionEstimator(WIDTH, HEIGHT, 0, 16, workers);
    warp = new Warp(workers);
    denoiser =
        new TemporalMethod().create(new Parameters(Preset.BALANCED.valuesFor("temporal")), workers);
    result = BytePlane.allOf(TestFootage.frameOf(clean.luma()), Field.WHOLE);
    bytes =
        Arrays.stream(frames)
            .map(plane -> BytePlane.allOf(TestFootage.frameOf(plane), Field.WHOLE))
            .toList();
    fast =
        new Int16Denoiser(
            result,
            new TemporalConfig(
                TemporalConfig.Motion.COARSE,
                TemporalConfig.Blend.CELLS,
                1,
                TemporalConfig.Blotches.COLOUR,
                0,
                TemporalConfig.Reach.EARLIER),
            workers);
    match();
  }

  @Benchmark
  public float[] slidingDct() {
    for (Tile tile : tiles) {
      analyser.start(frames[0], tile);
      for (int row = tile.top(); row <= tile.bottom(); row++) {
        analyser.next(coefficients);
      }
    }
    return coefficients;
  }

  @Benchmark
  public boolean match() {
    return matcher.estimate(frames[1], frames[0], 200);
  }

  @Benchmark
  public Picture warp() {
    warp.apply(frames[0], matcher.field(), clean.luma());
    return clean;
  }

  @Benchmark
  public FrameReport wholeInBytes() {
    return fast.denoise(bytes.get(frame++ % 2), NoiseProfile.white(1, 10), result);
  }

  @Benchmark
  public FrameReport whole() {
    return denoiser.denoise(
        Input.of(Picture.of(frames[frame++ % 2]), NoiseProfile.white(1, 10)), clean);
  }
}
