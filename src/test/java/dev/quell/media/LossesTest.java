package dev.quell.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_FRAME_CROPPING;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;

import dev.quell.media.ffmpeg.DemuxRequest;
import dev.quell.media.ffmpeg.Demuxer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.javacpp.IntPointer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the input has, the output keeps, or one true line says that it does not. */
class LossesTest {
  private Studio studio;

  @BeforeEach
  void open(@TempDir Path folder) {
    studio = new Studio(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "mp4, mp4",
    "mp4, mkv",
    "mov, mov",
    "mkv, mkv",
    "mkv, mp4",
    "ts, ts",
    "ts, mp4",
    "avi, avi",
    "flv, flv"
  })
  void anOrdinaryFileGetsNoRemark(String from, String to) {
    String in =
        studio.make(
            "in." + from,
            Studio.SOUND
                + " -t 0.2 -c:v libx264 -c:a aac -metadata title=T -metadata:s:a language=deu");
    assertThat(studio.record(in, "out." + to).notices()).isEmpty();
  }

  @Test
  void tagsAndChaptersThatDoNotArriveAreNamed() throws IOException {
    Files.writeString(
        studio.file("m.txt"),
        ";FFMETADATA1\nmood=calm\n[CHAPTER]\nTIMEBASE=1/10\nSTART=0\nEND=1\ntitle=One\n");
    studio.make(
        "in.mkv",
        Studio.SOUND + " -i m.txt -map_metadata 2 -t 0.2 -c:a aac -metadata:s:a title=Director");

    assertThat(studio.record("in.mkv", "out.ts").notices())
        .contains("the chapters", "the tag mood", "the tag title of audio track 1", "write .mkv");
    assertThat(studio.record("in.mkv", "out.y4m").notices())
        .contains("the chapters", "the tag mood")
        .containsOnlyOnce("audio track");
    assertThat(studio.record("in.mkv", "out.mkv").notices()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"yuv420p", "yuv420p10le"})
  void captionsAreKeptOrNamedEvenIfTheyStartLate(String layout) throws IOException {
    String plain =
        new String(
            studio.ffmpeg(Studio.PICTURE + " -frames:v 4 -bf 0 -pix_fmt " + layout + " -f h264 -"),
            ISO_8859_1);
    String caption =
        new String(
            HexFormat.of().parseHex("00000106040eb50031474139340341fffcc849ff80"), ISO_8859_1);
    Files.writeString(
        studio.file("in.h264"), plain.replace("\0\0\1A", caption + "\0\0\1A"), ISO_8859_1);
    studio.ffmpeg("-r 25 -i in.h264 -c copy in.mp4");

    assertThat(studio.record("in.mp4", "out.mp4").notices()).isEmpty();
    assertThat(studio.frames("out.mp4").findValuesAsText("side_data_type"))
        .filteredOn(type -> type.contains("A53"))
        .hasSize(3);
    assertThat(studio.record("in.mp4", "out.webm").notices())
        .contains("dropped the closed captions; to keep that, write .mp4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.mp4", "out.mkv"})
  void aStereoPanoramaStaysOne(String out) throws IOException {
    String zero = "00000000";
    withBoxes(
        box("st3d", zero + "01")
            + box(
                "sv3d",
                box("svhd", zero + "7800")
                    + box("proj", box("prhd", zero.repeat(4)) + box("equi", zero.repeat(5)))));

    assertThat(studio.record("in.mp4", out).notices()).isEmpty();
    assertThat(studio.probe(out).findValuesAsText("side_data_type"))
        .contains("Stereo 3D", "Spherical Mapping");
    assertThat(studio.record("in.mp4", "out.ts").notices()).contains("360-degree");
  }

  @ParameterizedTest
  @CsvSource({
    "0a0d00, colours of profile 5 come out wrong",
    "100d10, but not the picture it builds on"
  })
  void dolbyVisionIsNamedForWhatItIs(String profile, String notice) throws IOException {
    withBoxes(box("dvcC", "0100" + profile + "00".repeat(19)));
    assertThat(studio.record("in.mp4", "out.mp4").notices())
        .contains(notice)
        .containsOnlyOnce("Dolby");
  }

  @Test
  void croppingIsKeptOrNamed() throws IOException {
    // 80x60 of 96x64, four pixels right of the centre.
    withBoxes(box("clap", "00000050000000010000003c0000000100000004000000010000000000000001"));

    for (String out : List.of("out.mkv", "out.mov")) {
      assertThat(studio.record("in.mp4", out).notices()).isEmpty();
      assertThat(cropping(out)).containsExactly(2, 2, 12, 4);
    }
    assertThat(studio.record("in.mp4", "out.ts").notices()).contains("dropped the cropping");

    studio.turn("in.mp4");
    studio.record("in.mp4", "turned.mkv");
    assertThat(cropping("turned.mkv"))
        .as("the left margin is now on top")
        .containsExactly(12, 4, 2, 2);
  }

  @ParameterizedTest
  @CsvSource({"-1, 1", "0, 0", "2, 3"})
  void anAnimationPlaysAsOftenAsBefore(int repeats, int plays) throws IOException {
    studio.make("in.gif", "-frames:v 2 -loop " + repeats);

    assertThat(studio.record("in.gif", "out.apng").notices()).isEmpty();
    studio.record("out.apng", "out.gif");

    String png = Files.readString(studio.file("out.apng"), ISO_8859_1);
    assertThat((int) png.charAt(png.indexOf("acTL") + 11)).isEqualTo(plays);
    String gif = Files.readString(studio.file("out.gif"), ISO_8859_1);
    assertThat(gif.contains("NETSCAPE") ? gif.charAt(gif.indexOf("NETSCAPE") + 13) : -1)
        .isEqualTo(repeats);
    assertThat(studio.record("in.gif", "out.mkv").notices().contains("looping"))
        .isEqualTo(plays != 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.ts", "out.y4m"})
  void aSwitchOfAspectGetsBars(String out) throws IOException {
    join("-vf drawbox=c=white:t=fill -aspect 4:3", "-vf drawbox=c=white:t=fill -aspect 16:9");

    assertThat(studio.record("in.ts", out).notices()).contains("aspect changes midway");

    byte[] gray = studio.shown(out, "gray");
    assertThat(IntStream.range(0, 96 * 64).filter(i -> gray[i] < 0)).hasSize(96 * 64);
    assertThat(IntStream.range(gray.length - 96 * 64, gray.length).filter(i -> gray[i] < 0))
        .hasSize(96 * 48);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -color_trc bt709 | -color_trc smpte2084           | colour space changes midway
      -bf 0            | -vf setfield=tff -flags +ildct | turns interlaced midway
      -pix_fmt yuv420p | -pix_fmt yuv420p10le           | 10-bit samples are reduced
      """)
  void otherChangesInMidStreamAreNamed(String first, String second, String notice)
      throws IOException {
    join(first, second);
    assertThat(studio.record("in.ts", "out.mkv").notices()).contains(notice);
  }

  @Test
  void colourAfterAGrayStartIsNamed() {
    studio.make("f1.png", "-frames:v 1 -pix_fmt gray");
    studio.make("f2.png", "-frames:v 1");
    assertThat(studio.record("f%d.png", "out.y4m").notices()).contains("stored as gray");
  }

  @Test
  void aLengthThatChangesIsNamed() {
    // A GIF counts in hundredths of a second, so each of these frames takes twice its time.
    studio.ffmpeg("-f lavfi -i testsrc2=s=16x16:r=200:d=0.5 in.y4m");

    assertThat(studio.record("in.y4m", "out.gif").notices()).contains("input's lasts 0.50 s");
    assertThat(studio.record("in.y4m", "out.mkv").notices()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"mp4", "mkv", "wmv"})
  void longerSoundOrUnevenFramesAreNoChangeOfLength(String extension) {
    studio.make("in.mkv", "-f lavfi -i sine=d=3 -c:v ffv1");
    studio.ffmpeg("-i in.mkv -vf setpts=N*N*N/4000/TB+N/25/TB -fps_mode passthrough uneven.mkv");

    assertThat(studio.record("in.mkv", "a." + extension).notices()).doesNotContain("lasts");
    assertThat(studio.record("uneven.mkv", "b." + extension).notices()).doesNotContain("lasts");
  }

  /** Two parts of 4 and 9 seconds, each of which turns white, with a tone, after 2. */
  @ParameterizedTest
  @CsvSource({"mpegts, 0", "mpegts, 500", "vob, 0"})
  void aStartPastAJumpOfTheClockKeepsSoundAndPictureTogether(String format, int secondStart)
      throws IOException {
    String part =
        "-f lavfi -i color=s=32x32:d=%1$s,drawbox=c=white:t=fill:enable='gte(t,2)'"
            + " -f lavfi -i sine=d=%1$s:r=48000,volume=0:enable='lt(t,2)'"
            + " -c:v mpeg2video -c:a mp2 -output_ts_offset %2$s -f %3$s -";
    Files.write(studio.file("in"), studio.ffmpeg(part.formatted(4, 0, format)));
    Files.write(
        studio.file("in"),
        studio.ffmpeg(part.formatted(9, secondStart, format)),
        StandardOpenOption.APPEND);

    studio.cut("in", "out.mkv", 5, 2);

    byte[] luma = studio.ffmpeg("-i out.mkv -vf scale=1:1 -pix_fmt gray -f rawvideo -");
    byte[] sound = studio.ffmpeg("-i out.mkv -ar 8000 -ac 1 -f s8 -");
    assertThat(luma.length).isEqualTo(50);
    double white = IntStream.range(0, luma.length).takeWhile(i -> luma[i] >= 0).count() / 25.0;
    double tone =
        IntStream.range(0, sound.length).takeWhile(i -> Math.abs(sound[i]) < 5).count() / 8000.0;
    assertThat(white).isBetween(0.85, 1.15);
    assertThat(tone).isBetween(white - 0.08, white + 0.08);
  }

  /** Writes in.ts as two recordings, one after the other. */
  private void join(String first, String second) throws IOException {
    String part = Studio.PICTURE + " -frames:v 12 -c:v libx264 -preset ultrafast %s -f mpegts -";
    Files.write(studio.file("in.ts"), studio.ffmpeg(part.formatted(first)));
    Files.write(
        studio.file("in.ts"), studio.ffmpeg(part.formatted(second)), StandardOpenOption.APPEND);
  }

  /** The margins at the top, bottom, left and right. Older versions of ffprobe do not show them. */
  private int[] cropping(String name) {
    try (Demuxer demuxer = Demuxer.open(DemuxRequest.file(name, studio.file(name)))) {
      AVCodecParameters codec = demuxer.video().codecpar();
      int[] margins = new int[4];
      new IntPointer(
              av_packet_side_data_get(
                      codec.coded_side_data(),
                      codec.nb_coded_side_data(),
                      AV_PKT_DATA_FRAME_CROPPING)
                  .data())
          .get(margins);
      return margins;
    }
  }

  /** Writes in.mp4 with boxes added to the description of its video. */
  private void withBoxes(String hex) throws IOException {
    byte[] plain = Files.readAllBytes(studio.file(studio.make("in.mp4", "-frames:v 2")));
    byte[] boxes = HexFormat.of().parseHex(hex);
    String text = new String(plain, ISO_8859_1);
    int at = text.lastIndexOf("moov");
    int end = 0;
    for (String parent : List.of("moov", "trak", "mdia", "minf", "stbl", "stsd", "avc1")) {
      at = text.indexOf(parent, at);
      int size = ByteBuffer.wrap(plain).getInt(at - 4);
      ByteBuffer.wrap(plain).putInt(at - 4, size + boxes.length);
      end = at - 4 + size;
    }
    Files.write(
        studio.file("in.mp4"),
        ByteBuffer.allocate(plain.length + boxes.length)
            .put(plain, 0, end)
            .put(boxes)
            .put(plain, end, plain.length - end)
            .array());
  }

  private static String box(String name, String hex) {
    return "%08x".formatted(8 + hex.length() / 2)
        + HexFormat.of().formatHex(name.getBytes(ISO_8859_1))
        + hex;
  }
}
