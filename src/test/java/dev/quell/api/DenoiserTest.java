package dev.quell.api;

import static dev.quell.api.Steps.HEIGHT;
import static dev.quell.api.Steps.SIGMA;
import static dev.quell.api.Steps.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenoiserTest {
  @ParameterizedTest
  @ValueSource(strings = {"fast", "balanced", "best"})
  void eachCallReturnsItsOwnFrameAndKeepsTheHistory(String preset) {
    Random random = new Random(1);
    try (Denoiser denoiser = Denoiser.builder().method("temporal").preset(preset).build()) {
      for (int frame = 0; frame < 5; frame++) {
        Denoised<byte[]> result = denoiser.denoise(Steps.luma(WIDTH, random), WIDTH, HEIGHT);
        assertThat(Steps.error(result.image(), WIDTH)).isLessThan(SIGMA / 2);
        assertThat(result.metrics().frame()).isEqualTo(frame);
        assertThat(result.metrics().warm()).isEqualTo(frame > 0);
        assertThat(result.metrics().method()).isEqualTo("temporal");
        assertThat(result.metrics().sigma()).isBetween(0.75 * SIGMA, 1.25 * SIGMA);
      }
    }
  }

  @Property(seed = "6", tries = 8)
  void aStrideChangesNothingAndItsPaddingIsKept(@ForAll @IntRange(max = 40) int padding) {
    int stride = WIDTH + padding;
    byte[] padded = Steps.luma(stride, new Random(2));
    byte[] expected = padded.clone();
    byte[] tight = new byte[WIDTH * HEIGHT];
    for (int y = 0; y < HEIGHT; y++) {
      System.arraycopy(padded, y * stride, tight, y * WIDTH, WIDTH);
    }
    try (Denoiser denoiser = Denoiser.builder().method("temporal").build()) {
      byte[] clean = denoiser.denoise(tight, WIDTH, HEIGHT).image();
      for (int y = 0; y < HEIGHT; y++) {
        System.arraycopy(clean, y * WIDTH, expected, y * stride, WIDTH);
      }
      denoiser.reset();
      assertThat(denoiser.denoise(padded, WIDTH, HEIGHT, stride, padded).frame()).isZero();
    }
    assertThat(padded).isEqualTo(expected);
  }

  @Test
  void stillsDoNotRememberEachOther() {
    byte[] luma = Steps.luma(WIDTH, new Random(3));
    try (Denoiser denoiser = Denoiser.builder().stills(true).build()) {
      byte[] alone = denoiser.denoise(luma, WIDTH, HEIGHT).image();
      denoiser.denoise(Steps.luma(WIDTH, new Random(4)), WIDTH, HEIGHT);
      assertThat(denoiser.denoise(luma, WIDTH, HEIGHT).image()).isEqualTo(alone);
    }
  }

  @Test
  void wrongSettingsNameTheirCause() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Denoiser.builder().method("temporl"))
        .withMessageContaining("did you mean 'temporal'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Denoiser.builder().strength(Double.NaN))
        .withMessageContaining("strength");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Denoiser.builder().set("nonsense", "1").method("tv").build())
        .withMessageContaining("'nonsense' for method tv");
  }

  @Test
  void wrongFramesAreRefusedAndTheStreamGoesOn() {
    Denoiser denoiser = Denoiser.create();
    try (denoiser) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> denoiser.denoise(new byte[99], 10, 10))
          .withMessage("luma has 99 samples, but 10 rows need 100");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> denoiser.denoise(new byte[100], 10, 10, 9, new byte[100]))
          .withMessageContaining("stride");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> denoiser.denoise(new byte[1], 100_000, 100_000))
          .withMessageContaining("too large");
      assertThat(denoiser.denoise(new byte[] {77}, 1, 1).image()).containsExactly(77);
    }
    assertThatIllegalStateException().isThrownBy(() -> denoiser.denoise(new byte[1], 1, 1));
  }

  @Test
  void noOtherPackageShowsThroughThePublicMethods() {
    for (Class<?> type :
        List.of(
            Denoiser.class,
            Denoiser.Builder.class,
            Denoised.class,
            Metrics.class,
            BufferedImages.class,
            JavaCvFrames.class,
            OpenCvMats.class)) {
      for (Method method : type.getMethods()) {
        assertThat(method.toGenericString()).doesNotContainPattern("dev\\.quell\\.(?!api\\.)");
      }
    }
  }
}
