package dev.quell.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.quell.engine.Preset;
import dev.quell.image.FieldOrder;
import dev.quell.image.FrameFormat;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.VideoCodec;
import dev.quell.media.model.EncoderSpeed;
import dev.quell.media.model.Encoding;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.media.tuning.EncoderTuning;
import dev.quell.media.tuning.Pace;
import dev.quell.support.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user may ask of the encoder. */
class EncodingTest {
  private static final Encoding DEFAULT = Encoding.DEFAULT;

  @TempDir Path folder;
  private Path in;

  @BeforeEach
  void writeInput() {
    Av.load();
    in = Reel.write(folder.resolve("in.y4m"), 2);
  }

  @ParameterizedTest
  @CsvSource({"8M, 8000000", "2.5m, 2500000", "2500k, 2500000", "64000, 64000"})
  void aBitRateIsReadAsFfmpegWritesIt(String text, long bits) {
    assertThat(Encoding.parseBitrate(text)).isEqualTo(bits);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2500", "-1M", "fast", "8G", "1e9", "9999M"})
  void anUnlikelyBitRateIsRefused(String text) {
    assertThatThrownBy(() -> Encoding.parseBitrate(text)).hasMessageContaining("such as 2500k");
  }

  @ParameterizedTest
  @CsvSource({"h264, mkv", "vp9, webm", "mpeg4, avi"})
  void theFileFollowsTheBitRate(String codec, String extension) throws IOException {
    new Studio(folder).ffmpeg("-f lavfi -i testsrc2=s=96x64:d=12,noise=alls=12:allf=t in.y4m");
    Path out = record("out." + extension, DEFAULT.withCodec(codec).withBitrate(200_000));

    assertThat(Files.size(out) * 8 / 12).isBetween(140_000L, 280_000L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"libx264", "libx265", "libvpx", "libvpx-vp9", "libaom-av1"})
  void everySpeedEncodes(String codec) {
    for (EncoderSpeed speed : EncoderSpeed.values()) {
      assertThat(Reel.count(record(speed + ".mkv", DEFAULT.withCodec(codec).withSpeed(speed))))
          .isEqualTo(2);
    }
  }

  @Test
  void aNamedSpeedWinsOverThePresets() throws IOException {
    Encoding fast = DEFAULT.withPreset(Preset.FAST);

    assertThat(x264Settings("a.mkv", fast)).doesNotContain("subme=7");
    assertThat(x264Settings("b.mkv", fast.withSpeed(EncoderSpeed.SLOW))).contains("subme=7");
  }

  @ParameterizedTest
  @CsvSource({"FAST, subme=0, crf=16.0", "BALANCED, subme=1, crf=15.0", "BEST, subme=2, crf=15.0"})
  void aPresetPicksSpeedAndQualityButANamedQualityStays(Preset preset, String speed, String quality)
      throws IOException {
    new Studio(folder).ffmpeg("-f lavfi -i color=s=1280x720 -frames:v 1 in.y4m");
    Encoding asked = DEFAULT.withPreset(preset);

    assertThat(x264Settings("a.mkv", asked)).contains(speed, quality, "mbtree=1");
    assertThat(x264Settings("b.mkv", asked.withCrf(23))).contains(speed, "crf=23.0");
  }

  @Test
  void optionsReachTheEncoderAndWin() throws IOException {
    Encoding asked =
        DEFAULT
            .withCrf(20)
            .withOption("crf", "31")
            .withOption("preset", "slow")
            .withOption("x264-params", "keyint=77");

    assertThat(x264Settings("a.mkv", asked)).contains("crf=31.0", "subme=8", "keyint=77");
    assertThat(x264Settings("b.mkv", DEFAULT.withOption("qp", "9"))).contains("rc=cqp", "qp=9");
  }

  @ParameterizedTest
  @CsvSource({
    "h264, presett, slow, did you mean 'preset'",
    "h264, cpu-used, 4, has no option 'cpu-used'",
    "h264, video_size, 8x8, has no option 'video_size'",
    "h264, g, many, refuses g=many",
    "h264, x264-params, keyint=9:nonsense=1, nonsense",
    "hevc, x265-params, nonsense=1, nonsense",
    "hevc, x265-params, keyint=many, keyint",
    "ffv1, tune, film, has no option 'tune'"
  })
  void anUnknownOptionOrValueIsAnError(String codec, String name, String value, String message)
      throws IOException {
    assertRefused("out.mkv", DEFAULT.withCodec(codec).withOption(name, value), message);
  }

  @Test
  void whatAnOutputCannotDoIsRefused() throws IOException {
    Encoding rate = DEFAULT.withBitrate(1_000_000);
    Encoding slow = DEFAULT.withSpeed(EncoderSpeed.SLOW);

    assertRefused("out.mkv", rate.withCodec("ffv1"), "--bitrate does not apply");
    assertRefused("out%d.jpg", rate, "--bitrate does not apply");
    assertRefused("out.y4m", slow, "--encoder-speed does not apply");
    assertRefused("out.avi", slow.withCodec("mpeg4"), "--encoder-speed does not apply");
    assertRefused("out.y4m", DEFAULT.withOption("g", "1"), "--encoder-option does not apply");
  }

  @Test
  void anEncoderForAGraphicsCardsMemoryIsRefusedForThatReason() throws IOException {
    assumeTrue(VideoCodec.find("h264_vaapi").isPresent(), "this FFmpeg has no VAAPI");
    assertRefused("out.mp4", DEFAULT.withCodec("h264_vaapi").withCrf(20), "graphics card");
  }

  /** No hardware is needed to learn whether an encoder knows an option and takes its value. */
  @ParameterizedTest
  @CsvSource({"h264_nvenc, cq", "hevc_nvenc, cq", "av1_nvenc, cq", "h264_qsv, global_quality"})
  void aHardwareEncoderGetsItsOwnQualitySetting(String name, String setting) {
    assumeTrue(VideoCodec.find(name).isPresent(), "this FFmpeg has no " + name);
    for (Pace pace : Pace.values()) {
      FrameFormat format = FrameFormat.yuv420(1280, 720, 8);
      Encoding asked = DEFAULT.withCrf(23);
      Map<String, String> options =
          new EncoderTuning(name, asked, format, FieldOrder.PROGRESSIVE, 30, pace, false).options();

      assertThat(options).containsEntry(setting, "23");
      options.forEach((key, value) -> VideoCodec.named(name).check(asked.withOption(key, value)));
    }
  }

  /** x264 writes its settings into the stream. */
  private String x264Settings(String name, Encoding asked) throws IOException {
    String file = Files.readString(record(name, asked), ISO_8859_1);
    int start = file.indexOf("options: ");
    return file.substring(start, file.indexOf('\0', start));
  }

  private void assertRefused(String name, Encoding asked, String message) throws IOException {
    assertThatThrownBy(() -> record(name, asked))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
    assertThat(Studio.list(folder)).containsExactly("in.y4m");
  }

  private Path record(String name, Encoding asked) {
    Path out = folder.resolve(name);
    Studio.record(in, out, ReadOptions.DEFAULT, WriteOptions.DEFAULT.withEncoding(asked));
    return out;
  }
}
