package dev.quell.method.diffusion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.method.Input;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.TestSettings;
import dev.quell.noise.NoiseProfile;
import dev.quell.pipeline.FrameReport;
import dev.quell.solver.DiffusionSystem;
import dev.quell.support.Workers;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Pictures and denoisers for this package's tests and benchmarks. */
final class Scenes {
  private Scenes() {}

  /** Discs, bars, shading and some fine ripple, with the same detail per pixel at any size. */
  static Plane shapes(int width, int height) {
    return TestPlanes.of(
        width,
        height,
        (x, y) ->
            110
                + 35 * Math.sin(x / 23.0) * Math.cos(y / 31.0)
                + (Math.hypot(x % 61 - 30, y % 53 - 26) < 17 ? 60 : 0)
                - ((x + 2 * y) % 97 < 14 ? 45 : 0)
                + (y % 80 < 20 ? 6 * Math.sin(0.9 * x) : 0));
  }

  /** A denoiser with some {@code name=value} settings. */
  static PictureDenoiser denoiser(Model model, Workers workers, String... settings) {
    return (model == Model.PERONA_MALIK
            ? DiffusionMethod.PERONA_MALIK
            : DiffusionMethod.TOTAL_VARIATION)
        .create(TestSettings.parameters(String.join(" ", settings)), workers);
  }

  /** A frame of a gray video, with white noise added. */
  static Input frame(Plane clean, double sigma, long seed) {
    return Input.of(Picture.of(TestPlanes.noisy(clean, sigma, seed)), NoiseProfile.white(1, sigma));
  }

  static Input still(Picture noisy, NoiseProfile noise, double strength) {
    return new Input(noisy, noise.scaled(strength), strength, true);
  }

  /** The number that a pattern's first group finds in what {@code --verbose} would show. */
  static double figure(FrameReport report, String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(report.detail());
    assertThat(matcher.find()).as(report.detail()).isTrue();
    return Double.parseDouble(matcher.group(1));
  }

  /** The system of a first linearisation about the noisy picture itself, which is the hardest. */
  static DiffusionSystem noisySystem(Model model, int side, double sigma) {
    Plane noisy = TestPlanes.noisy(shapes(side, side), sigma, 1);
    Diffusivity diffusivity = new Diffusivity(model, side, side, Workers.serial());
    return new DiffusionSystem(
        diffusivity.of(noisy, model.thresholdPerSigma * sigma), 0.01f, noisy);
  }
}
