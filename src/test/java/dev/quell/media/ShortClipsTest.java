package dev.quell.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quell.image.FrameFormat;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.VideoCodec;
import dev.quell.media.model.EncoderSpeed;
import dev.quell.media.model.Encoding;
import dev.quell.media.model.VideoInfo;
import dev.quell.media.model.WriteOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clips that end before an encoder has filled its queue for reordering, or are very narrow. */
class ShortClipsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "libx264, mp4", "libx265, mp4", "libx265, mkv", "libx265, ts", "libopenh264, mp4",
    "mpeg4, mp4", "prores_ks, mov", "png, mov", "ffv1, mkv", "libvpx-vp9, webm",
    "libaom-av1, webm", "libvpx, ogv", "flv, flv", "mpeg2video, mxf", "wmv2, wmv",
    "gif, gif"
  })
  void everyFrameIsKept(String codec, String extension) {
    Av.load();
    assumeTrue(VideoCodec.find(codec).isPresent());
    for (int length = 1; length <= 3; length++) {
      assertThat(Reel.count(write(length, codec, extension))).isEqualTo(length);
    }
  }

  @ParameterizedTest
  @CsvSource({"libx264, 1", "libx264, 2", "libx265, 1", "libx265, 2", "libx265, 3"})
  void framesKeepTheirTimesAndAreDecodedJustBefore(String codec, int length) {
    Studio studio = new Studio(folder);
    String name = write(length, codec, "mp4").getFileName().toString();

    List<Long> shown = new ArrayList<>();
    double rate = VideoInfo.DEFAULT_RATE.value();
    for (JsonNode packet : studio.probe("-show_packets", name).path("packets")) {
      long place = Math.round(packet.path("pts_time").asDouble() * rate);
      long lead = place - Math.round(packet.path("dts_time").asDouble() * rate);
      assertThat(lead).isBetween(0L, length < 3 ? 0L : 3L);
      shown.add(place);
    }
    assertThat(shown).containsExactlyInAnyOrderElementsOf(List.of(0L, 1L, 2L).subList(0, length));
  }

  /** x265 would corrupt the heap here, so the note of its settings must show the cure. */
  @ParameterizedTest
  @CsvSource({"16, no-cutree", "48, no-cutree", "64, cutree"})
  void narrowPicturesGoWithoutCutree(int width, String setting) throws IOException {
    Av.load();
    assumeTrue(VideoCodec.find("libx265").isPresent());
    Path file = write(width, 8, "libx265", "mp4");
    assertThat(Reel.count(file)).isEqualTo(8);
    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).contains(" " + setting + " ");
  }

  private Path write(int length, String codec, String extension) {
    return write(64, length, codec, extension);
  }

  /** The slower speeds reorder the most. */
  private Path write(int width, int length, String codec, String extension) {
    Path file = folder.resolve(length + "." + extension);
    Encoding asked = Encoding.DEFAULT.withCodec(codec);
    if (codec.startsWith("libx26")) {
      asked = asked.withSpeed(EncoderSpeed.SLOW);
    }
    Reel reel = new Reel(FrameFormat.yuv420(width, 64, 8), length, false);
    try (Recorder recorder =
        Recorder.open(file.toString(), reel, WriteOptions.DEFAULT.withEncoding(asked))) {
      Studio.pump(reel, recorder, length);
      recorder.commit();
    }
    return file;
  }
}
