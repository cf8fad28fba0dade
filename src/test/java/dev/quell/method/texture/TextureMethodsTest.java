package dev.quell.method.texture;

import static dev.quell.image.TestPlanes.noisy;
import static dev.quell.image.TestPlanes.psnr;
import static dev.quell.method.texture.ReactionDiffusionTest.samples;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.method.Input;
import dev.quell.method.Method;
import dev.quell.method.Parameters;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.TestSettings;
import dev.quell.noise.NoiseProfile;
import dev.quell.noise.PlaneNoise;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TextureMethodsTest {
  private static final Method TEXTURE = new TextureMethod();
  private static final Plane SCENE = Patterns.sampler(140, 130);
  private static final Plane NOISY = noisy(SCENE, 20, 1);
  private static final PlaneNoise WHITE = PlaneNoise.white(20);

  static List<Method> methods() {
    return List.of(ShrinkageMethod.CURVELET, ShrinkageMethod.WAVE_ATOM, TEXTURE);
  }

  @Test
  void theCombinationBeatsItsPartsAndThePlainFilter() {
    double combined = score(TEXTURE, "");
    assertThat(combined).isGreaterThan(score(ShrinkageMethod.CURVELET, "") + 0.5);
    assertThat(combined).isGreaterThan(score(ShrinkageMethod.WAVE_ATOM, "") + 0.5);
    assertThat(combined).isGreaterThan(score(TEXTURE, "reaction=none guide=none") + 3);
  }

  @Test
  void theDiffusionSmoothsWhatTheAtomsLeaveAtEdges() {
    Plane disc = TestPlanes.of(100, 100, (x, y) -> Math.hypot(x - 50, y - 50) < 30 ? 180 : 70);
    Plane grainy = noisy(disc, 20, 11);
    assertThat(psnr(disc, denoise(TEXTURE, "", grainy, WHITE)))
        .isGreaterThan(psnr(disc, denoise(TEXTURE, "step=0", grainy, WHITE)) + 1);
  }

  @ParameterizedTest
  @CsvSource({
    "diffusivity=charbonnier, 7",
    "diffusivity=truncated-tv, 7",
    "reaction=curvelet guide=waveatom, 7",
    "guide=none, 7",
    "reaction=none, 3",
    "reaction=none guide=none, 2",
    "rule=soft guide-rule=soft, 6",
    "reaction=waveatom rule=hard refresh=1 fidelity=0.2 step=0.05 iterations=15 contrast=5, 6"
  })
  void everyVariantGains(String settings, double decibels) {
    assertThat(score(TEXTURE, settings)).isGreaterThan(psnr(SCENE, NOISY) + decibels);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void anySizeAndFlatOrCleanPicturesAreSafe(Method method) {
    for (int[] size : new int[][] {{1, 1}, {1, 7}, {2, 2}, {33, 5}}) {
      Plane flat = TestPlanes.of(size[0], size[1], (x, y) -> 77);
      assertThat(denoise(method, "", flat, WHITE).data())
          .containsExactly(flat.data(), within(1e-3f));
      Plane grain = noisy(flat, 20, 2);
      assertThat(denoise(method, "", grain, PlaneNoise.white(0)).data()).isEqualTo(grain.data());
      Plane result = denoise(method, "", grain, WHITE);
      assertThat(psnr(flat, result)).isGreaterThan(psnr(flat, grain) - 0.01);
      assertThat(samples(result).average().orElseThrow())
          .isCloseTo(samples(grain).average().orElseThrow(), within(1e-3));
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void noBorderWrapsRound(Method method) {
    // The margin is at its narrowest. Black meets white beyond it, and may ring by 1% at most.
    Plane halves = TestPlanes.of(256, 9, (x, y) -> x < 128 ? 0 : 255);
    Plane result = denoise(method, "", halves, WHITE);
    assertThat(result.get(0, 4)).isCloseTo(0, within(2.55f));
    assertThat(result.get(255, 4)).isCloseTo(255, within(2.55f));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theNoisesSpectrumSetsTheThresholds(Method method) {
    Plane white = noisy(new Plane(141, 131), 10, 3);
    Plane blotchy =
        TestPlanes.of(
            140,
            130,
            (x, y) ->
                SCENE.get(x, y)
                    + white.get(x, y)
                    + white.get(x + 1, y)
                    + white.get(x, y + 1)
                    + white.get(x + 1, y + 1));
    Plane spectrum =
        TestPlanes.of(
            8, 8, (u, v) -> (1 + Math.cos(Math.PI * u / 8)) * (1 + Math.cos(Math.PI * v / 8)));
    PlaneNoise known =
        new PlaneNoise(20, TestPlanes.of(8, 1, (x, y) -> 400).data(), spectrum.data());
    assertThat(psnr(SCENE, denoise(method, "", blotchy, known)))
        .isGreaterThan(psnr(SCENE, denoise(method, "", blotchy, WHITE)) + 1);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void noiseThatGrowsWithBrightnessIsFollowed(Method method) {
    Plane clean = TestPlanes.of(140, 80, (x, y) -> (x < 70 ? 40 : 200) + 8 * Math.sin(x + y));
    Plane unit = noisy(new Plane(140, 80), 1, 4);
    Plane shot =
        TestPlanes.of(
            140, 80, (x, y) -> clean.get(x, y) + unit.get(x, y) * Math.sqrt(2 * clean.get(x, y)));
    float[] variances = TestPlanes.of(8, 1, (level, y) -> 2 * (32 * level + 16)).data();
    PlaneNoise known = new PlaneNoise(15.5f, variances, TestPlanes.of(8, 8, (u, v) -> 1).data());
    assertThat(psnr(clean, denoise(method, "", shot, known)))
        .isGreaterThan(psnr(clean, denoise(method, "", shot, PlaneNoise.white(15.5))) + 0.3);
  }

  @Test
  void eachPlaneOfAColourPictureHasItsOwnNoiseOnAnyNumberOfThreads() {
    Plane chroma = noisy(Patterns.sampler(70, 65), 5, 5);
    Picture picture = Picture.of(NOISY, chroma, chroma);
    NoiseProfile noise = new NoiseProfile(List.of(WHITE, PlaneNoise.white(5), PlaneNoise.white(0)));
    Picture clean = picture.blank();
    try (Workers workers = new Workers(3)) {
      TEXTURE.create(Parameters.DEFAULTS, workers).denoise(Input.of(picture, noise), clean);
    }
    assertThat(clean.plane(0).data()).isEqualTo(denoise(TEXTURE, "", NOISY, WHITE).data());
    assertThat(clean.plane(1).data())
        .isEqualTo(denoise(TEXTURE, "", chroma, noise.plane(1)).data());
    assertThat(clean.plane(2).data()).isEqualTo(chroma.data());
  }

  @Test
  void aWarmStartIsCleanerInFewerIterationsAndIsForgottenAtACutOrAReset() {
    PictureDenoiser video = create(TEXTURE, "");
    Plane result = SCENE.copy();
    FrameReport cold = push(video, noisy(SCENE, 20, 6), WHITE, result);
    push(video, noisy(SCENE, 20, 7), WHITE, result);
    FrameReport warm = push(video, NOISY, WHITE, result);
    assertThat(cold.warm()).isFalse();
    assertThat(warm.warm()).isTrue();
    assertThat(warm.iterations().orElseThrow()).isLessThan(cold.iterations().orElseThrow() / 2);
    assertThat(psnr(SCENE, result)).isGreaterThan(score(TEXTURE, "") + 0.5);

    Plane cut = TestPlanes.of(140, 130, (x, y) -> 255 - NOISY.get(x, y));
    float[] alone = denoise(TEXTURE, "", cut, WHITE).data();
    assertThat(push(video, cut, WHITE, result).warm()).isFalse();
    assertThat(result.data()).isEqualTo(alone);
    video.reset();
    push(video, cut, WHITE, result);
    assertThat(result.data()).isEqualTo(alone);
  }

  @Test
  void whatMovesAwayLeavesNoGhost() {
    Plane empty = TestPlanes.of(80, 80, (x, y) -> 100);
    Plane square = TestPlanes.of(80, 80, (x, y) -> x / 16 == 2 && y / 16 == 2 ? 160 : 100);
    PictureDenoiser video = create(TEXTURE, "");
    Plane result = empty.copy();
    push(video, noisy(square, 20, 8), WHITE, result);
    assertThat(push(video, noisy(empty, 20, 9), WHITE, result).warm()).isTrue();
    Plane where = TestPlanes.of(16, 16, (x, y) -> result.get(32 + x, 32 + y));
    assertThat(samples(where).average().orElseThrow()).isCloseTo(100, within(2.5));
  }

  @Test
  void aSteadyStreamOfShrinkageAllocatesNothingPerPixel() {
    PictureDenoiser video = create(ShrinkageMethod.CURVELET, "rule=wiener");
    Plane frame = noisy(Patterns.sampler(270, 330), 20, 10);
    Plane result = frame.copy();
    push(video, frame, WHITE, result);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    push(video, frame, WHITE, result);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(270 * 330 / 2);
  }

  private static double score(Method method, String settings) {
    return psnr(SCENE, denoise(method, settings, NOISY, WHITE));
  }

  private static Plane denoise(Method method, String settings, Plane noisy, PlaneNoise noise) {
    Plane result = new Plane(noisy.width(), noisy.height());
    push(create(method, settings), noisy, noise, result);
    return result;
  }

  private static PictureDenoiser create(Method method, String settings) {
    return method.create(TestSettings.parameters(settings), Workers.serial());
  }

  private static FrameReport push(
      PictureDenoiser denoiser, Plane noisy, PlaneNoise noise, Plane result) {
    return denoiser.denoise(
        Input.of(Picture.of(noisy), new NoiseProfile(List.of(noise))), Picture.of(result));
  }
}
