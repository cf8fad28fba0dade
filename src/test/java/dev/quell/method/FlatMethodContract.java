package dev.quell.method;

import static dev.quell.image.TestPlanes.noisy;
import static dev.quell.image.TestPlanes.psnr;
import static dev.quell.method.FlatScenes.code;
import static dev.quell.method.FlatScenes.next;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.noise.NoiseProfile;
import dev.quell.support.Workers;
import java.lang.management.ManagementFactory;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** What both methods for piecewise constant pictures promise of a stream. */
public abstract class FlatMethodContract {
  private static final double SIGMA = 20;

  protected abstract Method method();

  @Test
  void aStillSceneGetsCleanerThanAnyOneFrame() {
    Plane code = code(8, 70, 170, 1);
    Plane cold = next(fresh(), noisy(code, SIGMA, 9), SIGMA);
    assertThat(psnr(code, play(fresh(), 10, frame -> code))).isGreaterThan(psnr(code, cold) + 5);
  }

  @Test
  void aMovingObjectLeavesNoTrail() {
    IntFunction<Plane> scene =
        frame ->
            TestPlanes.of(
                96,
                48,
                (x, y) -> {
                  int left = 8 + 4 * Math.max(0, frame - 8);
                  return x >= left && x < left + 24 && y >= 12 && y < 36 ? 160 : 100;
                });
    Plane last = play(fresh(), 12, scene);
    // The same picture with no history has the same blur at its edges, but can have no trail.
    Plane cold = next(fresh(), noisy(scene.apply(11), SIGMA, 12), SIGMA);
    assertThat(mean(last, 16, 20, 12, 36))
        .as("just uncovered")
        .isLessThan(mean(cold, 16, 20, 12, 36) + 3);
    assertThat(mean(last, 40, 44, 12, 36))
        .as("just covered")
        .isGreaterThan(mean(cold, 40, 44, 12, 36) - 3);
  }

  @Test
  void levelsFollowAFadeThatIsFarUnderTheNoise() {
    Plane last =
        play(
            fresh(),
            20,
            frame -> TestPlanes.of(64, 64, (x, y) -> (x < 32 ? 60 : 200) * (1 - 0.015 * frame)));
    assertThat(mean(last, 0, 30, 0, 64)).isCloseTo(60 * 0.715, within(2.0));
    assertThat(mean(last, 34, 64, 0, 64)).isCloseTo(200 * 0.715, within(2.0));
  }

  @Test
  void aCutAndAResetBothGiveTheResultOfANewDenoiser() {
    Plane after = noisy(code(8, 60, 190, 2), SIGMA, 77);
    float[] expected = next(fresh(), after, SIGMA).data();
    PictureDenoiser denoiser = fresh();
    play(denoiser, 5, frame -> code(8, 60, 190, 1));
    assertThat(next(denoiser, after, SIGMA).data()).isEqualTo(expected);
    next(denoiser, noisy(code(8, 60, 190, 2), SIGMA, 78), SIGMA);
    denoiser.reset();
    assertThat(next(denoiser, after, SIGMA).data()).isEqualTo(expected);
  }

  @Test
  void repeatedFramesAreNotTakenForProofOfTheirNoise() {
    Plane code = code(8, 60, 190, 1);
    Plane frozen = noisy(code, SIGMA, 3);
    PictureDenoiser denoiser = fresh();
    double first = psnr(code, next(denoiser, frozen, SIGMA));
    for (int frame = 0; frame < 12; frame++) {
      assertThat(psnr(code, next(denoiser, frozen, SIGMA))).isGreaterThan(first - 4);
    }
  }

  @Test
  void noiselessPicturesOfAnySizeComeBackAsTheyWere() {
    for (int[] size : new int[][] {{1, 1}, {1, 37}, {35, 1}, {2, 3}, {33, 65}}) {
      PictureDenoiser denoiser = fresh();
      for (int frame = 0; frame < 3; frame++) {
        Plane plane = TestPlanes.uniform(size[0], size[1], frame / 2);
        assertThat(next(denoiser, plane, 0).data()).containsExactly(plane.data(), within(0.05f));
      }
      Plane flat = TestPlanes.of(size[0], size[1], (x, y) -> 77);
      assertThat(next(fresh(), flat, SIGMA).data()).containsExactly(flat.data(), within(1e-3f));
    }
  }

  @Test
  void colourIsCleanedTheSameOnAnyNumberOfThreads() {
    Picture clean = Picture.of(code(6, 60, 190, 1), code(1, 90, 180, 2), code(1, 170, 80, 3));
    Picture[] results = {clean.blank(), clean.blank()};
    for (int run = 0; run < 2; run++) {
      try (Workers workers = new Workers(1 + 2 * run)) {
        PictureDenoiser denoiser = method().create(Parameters.DEFAULTS, workers);
        for (int frame = 0; frame < 3; frame++) {
          Picture picture = clean.blank();
          for (int p = 0; p < 3; p++) {
            noisy(clean.plane(p), 12, 3 * frame + p).copyTo(picture.plane(p));
          }
          denoiser.denoise(Input.of(picture, NoiseProfile.white(3, 12)), results[run]);
        }
      }
    }
    for (int p = 0; p < 3; p++) {
      assertThat(results[1].plane(p).data()).isEqualTo(results[0].plane(p).data());
      assertThat(psnr(clean.plane(p), results[0].plane(p))).isGreaterThan(40);
    }
  }

  @Test
  void aSteadyStreamAllocatesNothingPerPixel() {
    Plane code = code(76, 60, 190, 1);
    PictureDenoiser denoiser = fresh();
    play(denoiser, 3, frame -> code);
    Input input = Input.of(Picture.of(noisy(code, SIGMA, 9)), NoiseProfile.white(1, SIGMA));
    Picture clean = input.picture().blank();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = Long.MAX_VALUE;
    // Vectors are objects until the compiler has got to their kernels.
    for (int frame = 0; frame < 400 && allocated >= code.data().length; frame++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      denoiser.denoise(input, clean);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isLessThan(code.data().length);
  }

  private PictureDenoiser fresh() {
    return FlatScenes.denoiser(method(), "");
  }

  private static Plane play(PictureDenoiser denoiser, int frames, IntFunction<Plane> scene) {
    for (int frame = 1; frame < frames; frame++) {
      next(denoiser, noisy(scene.apply(frame - 1), SIGMA, frame), SIGMA);
    }
    return next(denoiser, noisy(scene.apply(frames - 1), SIGMA, frames), SIGMA);
  }

  private static double mean(Plane plane, int left, int right, int top, int bottom) {
    double sum = 0;
    for (int y = top; y < bottom; y++) {
      for (int x = left; x < right; x++) {
        sum += plane.get(x, y);
      }
    }
    return sum / ((right - left) * (bottom - top));
  }
}
