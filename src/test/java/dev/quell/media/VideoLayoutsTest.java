package dev.quell.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Video of every layout comes back looking the same, and described the same. */
class VideoLayoutsTest {
  private Studio studio;

  @BeforeEach
  void open(@TempDir Path folder) {
    studio = new Studio(folder);
  }

  @ParameterizedTest(name = "{0} {1} to {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      in.avi  | -c:v mjpeg -q:v 2 -pix_fmt yuvj422p         | out.mp4  | h264 yuvj422p
      in.mov  | -c:v qtrle -pix_fmt rgb24                   | out.mp4  | h264 yuv444p
      in.nut  | -c:v rawvideo -pix_fmt rgb565le             | out.mkv  | h264 yuv444p
      in.nut  | -c:v ffv1 -s 95x63                          | out.mp4  | h264 yuv444p
      in.nut  | -c:v ffv1 -s 1x1                            | out.mp4  | h264 yuv444p
      in.nut  | -c:v ffv1 -pix_fmt yuv420p12le              | out.mp4  | hevc yuv420p12le
      in.nut  | -c:v ffv1 -pix_fmt gray16le                 | out.mkv  | ffv1 gray16le
      in.mov  | -c:v prores                                 | out.mov  | prores yuv422p10le
      in.avi  | -c:v rawvideo -pix_fmt bgr24 -flipped_raw_rgb 1 | out.y4m | rawvideo yuv444p
      in.nut  | -c:v rawvideo -pix_fmt yuyv422              | out.avi  | h264 yuv422p
      in.y4m  | -pix_fmt yuv420p                            | out.webm | vp9 yuv420p
      in.y4m  | -pix_fmt yuv420p                            | out.ts   | h264 yuv420p
      in.y4m  | -pix_fmt yuv420p                            | out.gif  | gif bgra
      in.apng | -pix_fmt rgb24                              | out.png  | apng rgb24
      """)
  void thePictureSurvives(String in, String arguments, String out, String stored) {
    Studio.Outcome outcome = studio.record(studio.make(in, "-frames:v 5 " + arguments), out);

    JsonNode video = studio.probe(out).at("/streams/0");
    assertThat(video.path("codec_name").asText() + " " + video.path("pix_fmt").asText())
        .isEqualTo(stored);
    assertThat(outcome.damage()).isEmpty();
    assertThat(studio.likeness(in, out)).isGreaterThan(out.endsWith("gif") ? 28 : 33);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.mov", "out.mkv"})
  void alphaIsUntouched(String out) {
    studio.make(
        "in.mov",
        "-frames:v 3 -vf split[a][b];[b]format=gray,hflip[m];[a]format=rgba[c];[c][m]alphamerge -c:v qtrle");

    studio.record("in.mov", out);

    assertThat(studio.shown(out, "rgba")).isEqualTo(studio.shown("in.mov", "rgba"));
    assertThat(studio.record("in.mov", "flat.mp4").notices()).contains("transparency is dropped");
  }

  @Test
  void hdrKeepsItsTagsAndMasteringMetadata() {
    studio.make(
        "in.mp4",
        "-frames:v 3 -pix_fmt yuv420p10le -c:v libx265 -color_primaries bt2020 -color_trc smpte2084 -colorspace bt2020nc"
            + " -x265-params log-level=none:max-cll=1000,400:master-display=G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,50)");

    studio.record("in.mp4", "out.mp4");

    JsonNode before = studio.frames("in.mp4").get(0);
    JsonNode after = studio.frames("out.mp4").get(0);
    for (String field :
        List.of(
            "pix_fmt",
            "color_range",
            "color_space",
            "color_primaries",
            "color_transfer",
            "max_content",
            "max_luminance",
            "red_x")) {
      assertThat(after.findValue(field)).as(field).isNotNull().isEqualTo(before.findValue(field));
    }
  }

  @Test
  void fieldOrderAndPixelAspectAreKept() {
    studio.make(
        "in.ts",
        "-frames:v 5 -vf setsar=16/11,setfield=bff -flags +ildct+ilme -c:v mpeg2video -q:v 2");

    studio.record("in.ts", "out.mkv");

    JsonNode after = studio.frames("out.mkv").get(0);
    assertThat(after.path("interlaced_frame").asInt()).isOne();
    assertThat(after.path("top_field_first").asInt()).isZero();
    assertThat(after.path("sample_aspect_ratio"))
        .isEqualTo(studio.frames("in.ts").get(0).path("sample_aspect_ratio"));
  }

  /** MPEG-TS has no tag for it, so this reads what the H.264 stream itself declares. */
  @ParameterizedTest
  @CsvSource({"bff, bb", "tff, tt"})
  void h264DeclaresItsFieldOrderFromTheFirstFrame(String order, String declared) {
    studio.make("in.ts", "-frames:v 5 -vf setfield=" + order + " -flags +ildct -c:v mpeg2video");

    studio.record("in.ts", "out.m2t");

    assertThat(studio.probe("out.m2t").findValuesAsText("field_order")).containsExactly(declared);
  }

  @ParameterizedTest
  @CsvSource({"out.divx, avi", "out.f4v, mp4", "out.M2T, mpegts"})
  void aContainerGoesByItsOtherNames(String out, String container) {
    studio.record(studio.make("in.mkv", "-frames:v 3"), out);

    assertThat(studio.probe(out).findValue("format_name").asText()).contains(container);
    assertThat(studio.times(out)).hasSize(3);
  }

  @Test
  void rotationStaysATagWherePlayersHeedItAndIsAppliedElsewhere() throws IOException {
    studio.turn(studio.make("in.mp4", "-frames:v 3"));

    studio.record("in.mp4", "out.mp4");
    studio.record("in.mp4", "out.mkv");

    try (MediaInput tagged =
        MediaInputs.open(studio.file("out.mp4").toString(), ReadOptions.DEFAULT)) {
      assertThat(tagged.info().rotation()).isEqualTo(90);
    }
    assertThat(studio.probe("out.mkv").at("/streams/0/width").asInt()).isEqualTo(64);
    assertThat(studio.likeness("in.mp4", "out.mkv")).isGreaterThan(33);
  }

  @Test
  void joinedRecordingsPlayOnAtTheFirstSize() throws IOException {
    byte[] wide = studio.ffmpeg(Studio.PICTURE + " -c:v libx264 -f mpegts -");
    byte[] tall = studio.ffmpeg(Studio.PICTURE + " -vf transpose -c:v libx264 -f mpegts -");
    Files.write(
        studio.file("in.ts"),
        ByteBuffer.allocate(wide.length + tall.length).put(wide).put(tall).array());

    Studio.Outcome outcome = studio.record("in.ts", "out.mp4");

    assertThat(outcome.damage()).isEmpty();
    assertThat(outcome.notices()).contains("size changes to 64x96");
    assertThat(studio.times("out.mp4"))
        .containsExactly(
            IntStream.range(0, 50).mapToDouble(i -> i / 25.0).toArray(), within(0.001));
    byte[] gray = studio.shown("out.mp4", "gray");
    int lastMiddleRow = (49 * 64 + 32) * 96;
    assertThat(gray[lastMiddleRow + 4] & 0xFF).as("the bar beside the tall picture").isLessThan(4);
    assertThat(gray[lastMiddleRow + 48] & 0xFF).isGreaterThan(20);
  }

  @Test
  void codecAndQualityCanBeChosen() throws IOException {
    Path in = studio.file(studio.make("in.y4m", ""));
    WriteOptions mpeg4 = WriteOptions.DEFAULT.withCodec("MPEG4");

    Studio.record(in, studio.file("fine.mkv"), ReadOptions.DEFAULT, mpeg4);
    Studio.record(in, studio.file("coarse.mkv"), ReadOptions.DEFAULT, mpeg4.withCrf(25));

    assertThat(studio.probe("coarse.mkv").at("/streams/0/codec_name").asText()).isEqualTo("mpeg4");
    assertThat(Files.size(studio.file("coarse.mkv")))
        .isLessThan(Files.size(studio.file("fine.mkv")) / 2);
  }
}
