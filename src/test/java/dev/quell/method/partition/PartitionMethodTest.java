package dev.quell.method.partition;

import static dev.quell.image.TestPlanes.noisy;
import static dev.quell.image.TestPlanes.psnr;
import static dev.quell.method.FlatScenes.code;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.method.FlatMethodContract;
import dev.quell.method.FlatScenes;
import dev.quell.method.Input;
import dev.quell.method.Method;
import dev.quell.method.PictureDenoiser;
import dev.quell.noise.NoiseProfile;
import dev.quell.pipeline.FrameReport;
import org.junit.jupiter.api.Test;

class PartitionMethodTest extends FlatMethodContract {
  @Override
  protected Method method() {
    return new PartitionMethod();
  }

  @Test
  void aCodeComesBackWithNoPixelOnTheWrongSide() {
    Plane code = code(12, 0, 255, 1);
    assertThat(psnr(code, clean(code, 25, ""))).isGreaterThan(50);
  }

  @Test
  void aRampBetweenTwoLevelsDoesNotMergeThem() {
    Plane bridged =
        TestPlanes.of(
            96,
            96,
            (x, y) ->
                y / 4 == 12 ? Math.max(60, Math.min(180, 120 + 4 * (x - 48))) : x < 48 ? 60 : 180);
    assertThat(psnr(bridged, clean(bridged, 10, "safeguards=off"))).isLessThan(15);
    assertThat(psnr(bridged, clean(bridged, 10, ""))).isGreaterThan(38);
  }

  @Test
  void aGradientIsSmoothedAndNotFlattened() {
    Plane gradient = TestPlanes.of(160, 128, (x, y) -> 100 + 0.25 * y);
    assertThat(psnr(gradient, clean(gradient, 10, ""))).isGreaterThan(41);
  }

  @Test
  void aSettledPartitionStopsEarlyAndAWarmOneSoonerStill() {
    Plane code = code(12, 40, 220, 1);
    PictureDenoiser denoiser = FlatScenes.denoiser(method(), "");
    FrameReport[] reports = new FrameReport[3];
    for (int frame = 0; frame < reports.length; frame++) {
      Picture picture = Picture.of(noisy(code, 15, frame));
      reports[frame] =
          denoiser.denoise(Input.of(picture, NoiseProfile.white(1, 15)), picture.blank());
    }
    assertThat(reports).extracting(FrameReport::warm).containsExactly(false, true, true);
    assertThat(reports[0].iterations().orElseThrow()).isBetween(2, 6);
    assertThat(reports[2].iterations().orElseThrow()).isLessThanOrEqualTo(1);
  }

  private Plane clean(Plane truth, double sigma, String settings) {
    return FlatScenes.next(FlatScenes.denoiser(method(), settings), noisy(truth, sigma, 5), sigma);
  }
}
