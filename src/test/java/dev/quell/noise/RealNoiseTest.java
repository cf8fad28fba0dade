package dev.quell.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quell.engine.Engine;
import dev.quell.engine.Preset;
import dev.quell.engine.Settings;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestFootage;
import dev.quell.image.TestPlanes;
import dev.quell.pipeline.Processed;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Noise as cameras and codecs leave it: coarse, drawn out, or frozen between key frames. */
class RealNoiseTest {
  private static final int SIDE = 192;

  private final NoiseEstimator estimator = new NoiseEstimator(Workers.serial());

  @Test
  void holdsTheKeyFramesNoiseWhileTheFramesBetweenCopyIt() {
    NoiseProfile noise = NoiseProfile.white(1, 0);
    for (int frame = 0; frame < 40; frame++) {
      Plane key = grain(6, 2, 2, frame / 15);
      Plane fresh = grain(6, 2, 2, 100 + frame);
      noise = see(TestPlanes.of(SIDE, SIDE, (x, y) -> (x < 16 ? fresh : key).get(x, y)));
      assertThat(noise.plane(0).sigma()).as("frame %d", frame).isCloseTo(6, withinPercentage(20));
    }
    assertThat(NoiseTraits.of(noise, estimator.rhythm()))
        .contains("noise that lingers from frame to frame", "pulsing, as on key frames");
  }

  @Test
  void measuresBlotchesOfColourAtEachScale() {
    NoiseProfile noise = NoiseProfile.white(3, 0);
    for (int frame = 0; frame < 8; frame++) {
      noise = see(grain(4, 1, 1, frame), grain(4, 8, 8, 50 + frame), grain(4, 1, 1, 100 + frame));
    }
    // The mean of 4 sums of 8 has 27/32 of one's variance, along each axis.
    assertThat(Math.sqrt(noise.plane(1).variance(2)))
        .isCloseTo(4 * 27 / 32.0, withinPercentage(25));
    assertThat(Math.sqrt(noise.plane(2).variance(2))).isCloseTo(1, withinPercentage(20));
    assertThat(NoiseTraits.of(noise, estimator.rhythm())).containsExactly("coarse colour noise");
  }

  @Test
  void tellsNoiseThatIsDrawnOutAlongRows() {
    assertThat(NoiseTraits.of(see(grain(6, 4, 1, 1)), estimator.rhythm()))
        .contains("noise drawn out along rows");
  }

  @Test
  void textureThatVariesFromPlaceToPlaceIsNotNoise() {
    Plane leaves = grain(1, 2, 2, 1);
    Plane light = grain(0.8, 12, 12, 2);
    Plane foliage =
        TestPlanes.of(
            SIDE,
            SIDE,
            (x, y) -> 128 + 12 * (leaves.get(x, y) - 128) * Math.exp(light.get(x, y) - 128));
    assertThat(see(foliage).plane(0).sigma()).isLessThan(3);
  }

  @ParameterizedTest
  @EnumSource(Preset.class)
  void blotchesGoAndASmallColouredThingStays(Preset preset) {
    Settings settings = Settings.defaults().withMethod("temporal").withPreset(preset);
    // The network removes blotches too, and would hide the filter's part.
    Settings filter = settings.withParameter("network", "off");
    double before =
        colourError(filter.withParameter("blotches", "none").withParameter("scales", "1"));
    assertThat(colourError(filter)).isLessThan(0.85 * before);
    assertThat(colourError(settings)).isLessThan(0.85 * before);
  }

  /** The last frame's error in a plane of colour with a spot, which must keep its contrast. */
  private static double colourError(Settings settings) {
    Plane spot = TestPlanes.of(SIDE, SIDE, (x, y) -> Math.hypot(x - 90, y - 90) < 3 ? 60 : 0);
    List<Processed> results = new ArrayList<>();
    try (Engine engine = Engine.forVideo(settings)) {
      for (int n = 0; n < 6; n++) {
        Frame frame = new Frame(FrameFormat.yuv420(2 * SIDE, 2 * SIDE, 8));
        Plane luma = TestPlanes.noisy(TestPlanes.of(2 * SIDE, 2 * SIDE, (x, y) -> 128), 4, n);
        Plane blotches = grain(4, 12, 12, 50 + n);
        Plane colour = TestPlanes.of(SIDE, SIDE, (x, y) -> blotches.get(x, y) + spot.get(x, y));
        for (int p = 0; p < 3; p++) {
          float[] samples = (p == 0 ? luma : colour).data();
          frame.samples(p).write(0, samples, 0, samples.length);
        }
        engine.push(frame, results::add);
      }
      engine.finish(results::add);
    }
    Plane result = TestFootage.planeOf(results.get(5).result(), 1);
    float around =
        result.get(86, 90) + result.get(94, 90) + result.get(90, 86) + result.get(90, 94);
    assertThat(result.get(90, 90) - around / 4).isCloseTo(60, withinPercentage(12));
    double sum = 0;
    for (int i = 0; i < result.data().length; i++) {
      sum += Math.pow(result.data()[i] - 128 - spot.data()[i], 2);
    }
    return sum / result.data().length;
  }

  /** Gray with noise of a sigma, each sample of which is a sum over a box of white noise. */
  private static Plane grain(double sigma, int across, int down, int seed) {
    Plane white = TestPlanes.noisy(new Plane(SIDE + across, SIDE + down), 1, 7919 * seed + 1);
    return TestPlanes.of(
        SIDE,
        SIDE,
        (x, y) -> {
          double sum = 0;
          for (int n = 0; n < across * down; n++) {
            sum += white.get(x + n % across, y + n / across);
          }
          return 128 + sigma * sum / Math.sqrt(across * down);
        });
  }

  private NoiseProfile see(Plane... planes) {
    return estimator.update(Picture.of(planes));
  }
}
