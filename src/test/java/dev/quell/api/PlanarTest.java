package dev.quell.api;

import static dev.quell.api.Steps.HEIGHT;
import static dev.quell.api.Steps.SIGMA;
import static dev.quell.api.Steps.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.within;

import dev.quell.api.YuvFormat.Sampling;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanarTest {
  private static final YuvFormat BYTES = new YuvFormat(WIDTH, HEIGHT, Sampling.YUV420, 8);
  private static final YuvFormat DEEP = new YuvFormat(WIDTH, HEIGHT, Sampling.YUV420, 10);

  private final byte[] frame = Steps.clip(BYTES, 1).get(0);

  @ParameterizedTest
  @CsvSource({"YUV420, 8", "YUV420, 10", "YUV422, 12", "YUV444, 16", "GRAY, 9"})
  void everyPlaneIsCleaned(Sampling sampling, int bits) {
    YuvFormat format = new YuvFormat(WIDTH, HEIGHT, sampling, bits);
    byte[] noisy = Steps.clip(format, 1).get(0);
    byte[] clean = first(temporal(), noisy, format).image();
    for (int plane = 0; plane < (sampling == Sampling.GRAY ? 1 : 3); plane++) {
      assertThat(Steps.error(clean, format, plane)).isLessThan(SIGMA / 2);
    }
    assertThat(first(temporal().strength(0), noisy, format).image()).isEqualTo(noisy);
  }

  @Test
  void chromaAndGrainReachTheEngine() {
    byte[] clean = first(temporal().chroma(0).grain(0.5), frame, BYTES).image();
    assertThat(Steps.error(clean, BYTES, 0)).isCloseTo(SIGMA / 2, within(1.5));
    assertThat(Steps.error(clean, BYTES, 1)).isEqualTo(Steps.error(frame, BYTES, 1));
  }

  @Test
  void pushedFramesWaitAndComeBackOnceInOrderAndCleaner() {
    List<byte[]> clip = Steps.clip(BYTES, 6);
    try (Denoiser denoiser = temporal().set("look-ahead", "4").build()) {
      List<Denoised<byte[]>> done = new ArrayList<>();
      clip.forEach(noisy -> done.addAll(denoiser.push(noisy, BYTES)));
      assertThat(done).hasSize(2);
      assertThatIllegalStateException()
          .isThrownBy(() -> denoiser.denoise(frame, BYTES))
          .withMessageContaining("flush()");

      done.addAll(denoiser.flush());
      assertThat(done).map(each -> each.metrics().frame()).containsExactly(0L, 1L, 2L, 3L, 4L, 5L);
      assertThat(denoiser.flush()).isEmpty();
      Denoised<byte[]> alone = denoiser.denoise(clip.get(0), BYTES);
      assertThat(alone.metrics().warm()).isFalse();
      assertThat(Steps.error(done.get(0).image(), BYTES, 0))
          .isLessThan(Steps.error(alone.image(), BYTES, 0));
    }
  }

  @Test
  void aChangeOfFormatReturnsWaitingFramesInTheirOwnAndAResetDropsThem() {
    try (Denoiser denoiser = temporal().set("look-ahead", "4").build()) {
      assertThat(denoiser.push(frame, BYTES)).isEmpty();
      assertThat(denoiser.push(Steps.clip(DEEP, 1).get(0), DEEP))
          .map(done -> done.image().length)
          .containsExactly(frame.length);
      denoiser.reset();
      assertThat(denoiser.denoise(frame, BYTES).metrics().frame()).isZero();
    }
  }

  @Test
  void dustIsRepairedThroughPushAlone() {
    List<byte[]> clip = Steps.clip(BYTES, 7);
    for (int y = 20; y < 25; y++) {
      Arrays.fill(clip.get(3), y * WIDTH + 12, y * WIDTH + 17, (byte) 250);
    }
    try (Denoiser denoiser = temporal().repair("dust").build()) {
      assertThatIllegalStateException()
          .isThrownBy(() -> denoiser.denoise(frame, BYTES))
          .withMessageContaining("push()");
      List<Denoised<byte[]>> done = new ArrayList<>();
      clip.forEach(noisy -> done.addAll(denoiser.push(noisy, BYTES)));
      done.addAll(denoiser.flush());
      assertThat(done.get(3).image()[22 * WIDTH + 14] & 0xFF).isCloseTo(50, within(15));
    }
    assertThatIllegalArgumentException().isThrownBy(temporal().repair("all").stills(true)::build);
  }

  @Test
  void aSavedProfileTakesThePlaceOfTheEstimate(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("noise.json");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> temporal().profile(file))
        .withMessageContaining("noise.json");
    try (Denoiser denoiser = temporal().build()) {
      assertThatIllegalStateException().isThrownBy(denoiser::noiseProfile);
      denoiser.denoise(frame, BYTES);
      Files.writeString(file, denoiser.noiseProfile());
    }
    assertThat(first(temporal().profile(file), new byte[frame.length], BYTES).metrics().sigma())
        .isCloseTo(SIGMA, within(2.0));
  }

  @Test
  void warmingUpChangesNoResult() {
    try (Denoiser denoiser = temporal().build()) {
      denoiser.warmUp(Duration.ofMillis(100));
      Denoised<byte[]> result = denoiser.denoise(frame, BYTES);
      assertThat(result.metrics().frame()).isZero();
      assertThat(result.image()).isEqualTo(first(temporal(), frame, BYTES).image());
    }
  }

  @Test
  void paddedPlanesArePacked() {
    YuvFormat format = new YuvFormat(3, 2, Sampling.YUV420, 8);
    ByteBuffer[] planes = {
      ByteBuffer.wrap(new byte[] {0, 1, 2, 3, 0, 4, 5, 6}).position(1),
      ByteBuffer.wrap(new byte[] {7, 8}),
      ByteBuffer.wrap(new byte[] {9, 10, 0})
    };
    assertThat(format.pack(planes, new int[] {4, 2, 3}))
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> format.pack(planes, new int[] {5, 2, 3}))
        .withMessageContaining("plane 0");
  }

  @Test
  void aWrongFrameIsNamedAndLeavesTheStreamAsItWas() {
    byte[] highBits = new byte[2 * frame.length];
    highBits[1] = 4;
    try (Denoiser denoiser = temporal().build()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> denoiser.push(frame, DEEP))
          .withMessageContainingAll("4416 bytes", "8832");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> denoiser.denoise(highBits, DEEP))
          .withMessageContaining("more than 10 bits");
      assertThat(denoiser.denoise(frame, BYTES).metrics().frame()).isZero();
    }
    assertThatIllegalArgumentException().isThrownBy(() -> new YuvFormat(0, 4, Sampling.GRAY, 8));
    assertThatIllegalArgumentException().isThrownBy(() -> new YuvFormat(4, 4, Sampling.GRAY, 32));
  }

  @Test
  @SuppressWarnings("NullAway") // The nulls are what is tested.
  void aNullFrameIsNamed() {
    try (Denoiser denoiser = Denoiser.create()) {
      List<Runnable> calls =
          List.of(
              () -> denoiser.denoise(null, BYTES),
              () -> denoiser.push(frame, null),
              () -> denoiser.denoise(null, 4, 4),
              () -> denoiser.denoise(frame, 4, 4, 4, null),
              () -> BufferedImages.denoise(denoiser, null),
              () -> JavaCvFrames.denoise(denoiser, null),
              () -> OpenCvMats.denoise(denoiser, null));
      for (Runnable call : calls) {
        assertThatNullPointerException()
            .isThrownBy(call::run)
            .withMessageMatching("[\\w ]+ is null.*");
      }
    }
  }

  private static Denoiser.Builder temporal() {
    return Denoiser.builder().method("temporal").threads(1);
  }

  private static Denoised<byte[]> first(Denoiser.Builder builder, byte[] noisy, YuvFormat format) {
    try (Denoiser denoiser = builder.build()) {
      return denoiser.denoise(noisy, format);
    }
  }
}
