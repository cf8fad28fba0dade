package dev.quell.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.engine.Preset;
import dev.quell.job.Archive.Outcome;
import dev.quell.media.Studio;
import dev.quell.report.MetricsRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SegmentsTest {
  /** Long enough that the last segments seek, and do not read from the start. */
  private static final String PICTURE = "-f lavfi -i testsrc2=s=48x32:r=25:d=24 ";

  private static final String SOUND = "-f lavfi -i sine=440:r=8000:d=24.5 ";

  private Archive archive;
  private Studio studio;

  @BeforeEach
  void open(@TempDir Path folder) {
    archive = new Archive(folder);
    archive.settings = archive.settings.withMethod("none").withSigma(1);
    studio = archive.studio;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          open.mp4   | mp4  |      | -c:v libx264 -x264-params open-gop=1:keyint=30:scenecut=0
          uneven.mkv | mp4  | hevc | -vf settb=1/1000,setpts=40*N+13*mod(N\\,3)+500*floor(N/70) -fps_mode vfr -enc_time_base 1:1000
          bursts.mkv | avi  |      | -fps_mode passthrough -enc_time_base 1:1000 -c:v ffv1 -vf settb=1/1000,setpts=2400*floor(N/60)+10*mod(N\\,60)
          fields.ts  | ts   |      | -vf setfield=bff -flags +ildct+ilme -c:v mpeg2video -bf 2
          late.mov   | webm |      | -output_ts_offset 3 -c:v mpeg4 -c:a pcm_s16le
          """)
  void segmentsKeepTheTimesAndTracksOfOnePiece(String in, String format, String codec, String how) {
    studio.ffmpeg(PICTURE + SOUND + how + " " + in);
    archive.writing = codec == null ? archive.writing : archive.writing.withCodec(codec);
    assertLikeOnePiece(in, format, 6);
  }

  @Test
  void aRangeKeepsItsSubtitlesChaptersAndTags() throws IOException {
    Files.writeString(studio.file("s.srt"), "1\n00:00:09,000 --> 00:00:17,000\nAcross a seam\n");
    Files.writeString(
        studio.file("c.txt"),
        ";FFMETADATA1\ntitle=Reel\n[CHAPTER]\nTIMEBASE=1/1\nSTART=4\nEND=20\ntitle=One\n");
    studio.ffmpeg(PICTURE + SOUND + "-i s.srt -i c.txt -map_metadata 3 -c:a flac -c:s srt in.mkv");
    archive.reading = archive.reading.withRange(1.5, 21);

    assertLikeOnePiece("in.mkv", "mkv", 5);

    assertThat(studio.probe("cut.mkv").toString()).contains("subrip", "Reel", "One");
  }

  @Test
  void rawVideoIsJoinedByteForByte() {
    studio.ffmpeg(PICTURE + "in.y4m");
    assertThat(archive.inSegments("in.y4m", "cut.y4m", 6).said())
        .contains("600 frames in 4 segments")
        .hasLineCount(1);
    assertThat(studio.file("cut.y4m")).hasSameBinaryContentAs(studio.file("in.y4m"));
  }

  @Test
  void aSeamMovesToACut() {
    studio.ffmpeg(PICTURE + "-vf negate=enable=gte(n\\,313) in.y4m");
    archive.writing =
        archive.writing.withEncoding(
            archive.writing.encoding().withOption("x264-params", "keyint=999:scenecut=0"));

    archive.inSegments("in.y4m", "cut.mp4", 12);

    List<String> flags =
        studio.probe("-show_entries frame=key_frame", "cut.mp4").findValuesAsText("key_frame");
    assertThat(List.of(flags.indexOf("1"), flags.lastIndexOf("1"))).containsExactly(0, 313);
  }

  @Test
  void aClockThatJumpsRunsAsOnePiece() throws IOException {
    studio.ffmpeg(PICTURE + "-t 4 -c:v mpeg2video in.ts");
    studio.ffmpeg(PICTURE + "-t 9 -c:v mpeg2video more.ts");
    Files.write(
        studio.file("in.ts"),
        Files.readAllBytes(studio.file("more.ts")),
        StandardOpenOption.APPEND);

    Outcome outcome = archive.inSegments("in.ts", "out.mkv", 2);

    assertThat(outcome.said()).contains("in one piece, since its clock");
    assertThat(outcome.rows()).hasSize(325);
  }

  /** A program stream times only some of its frames, so a seek can give the others new times. */
  @Test
  void segmentsThatDoNotMeetGiveWayToOnePiece() {
    studio.ffmpeg(PICTURE + SOUND + "-c:v mpeg2video -bf 2 -ar 32000 in.mpg");

    Outcome cut = archive.inSegments("in.mpg", "cut.mkv", 6);

    assertThat(cut.said()).contains("in one piece, since its segments do not meet");
    archive.whole("in.mpg", "whole.mkv");
    archive.assertSameShape("cut.mkv", "whole.mkv");
  }

  @Test
  void damageIsReportedAndTheRestSaved() throws IOException {
    studio.ffmpeg(PICTURE + "-c:v ffv1 whole.mkv");
    byte[] whole = Files.readAllBytes(studio.file("whole.mkv"));
    Files.write(studio.file("in.mkv"), Arrays.copyOf(whole, whole.length * 3 / 4));

    Outcome outcome = archive.inSegments("in.mkv", "cut.mp4", 5);

    assertThat(outcome.status()).isEqualTo(ExitStatus.DAMAGED);
    assertThat(outcome.said()).contains("cut short", "segments");
    assertThat(outcome.rows()).hasSameSizeAs(archive.whole("in.mkv", "whole.mp4").rows());
  }

  @ParameterizedTest
  @CsvSource({"nothing, 2", "settings, 0", "encoder, 0", "input, 0", "segment, 1"})
  void aSecondRunReusesWhatStillHolds(String changed, int reused) throws IOException {
    studio.ffmpeg(PICTURE + "-t 4 in.y4m");
    AtomicInteger frames = new AtomicInteger();
    archive.onFrame =
        () -> {
          if (frames.incrementAndGet() == 60) {
            archive.cancellation.request();
          }
        };
    assertThat(archive.inSegments("in.y4m", "out.mkv", 1).status())
        .isEqualTo(ExitStatus.INTERRUPTED);
    assertThat(studio.file("out.mkv")).doesNotExist();

    change(changed);
    archive.cancellation = new Cancellation();
    frames.set(1000);
    Outcome second = archive.inSegments("in.y4m", "out.mkv", 1);

    assertThat(frames.get() - 1000).isEqualTo(100 - 25 * reused);
    assertThat(second.rows()).hasSize(100);
    assertThat(studio.shown("out.mkv", "gray")).hasSize(100 * 48 * 32);
    assertThat(archive.namesIn("")).containsExactly("in.y4m", "out.mkv");
  }

  @Test
  void noSeamShowsOnAFixedCameraWhoseCodecFreezesItsNoise() {
    archive.film("clean.mkv", "noisy.mkv", 8);
    studio.ffmpeg("-i noisy.mkv -an -c:v libx264 -preset veryfast -threads 1 -crf 22 -g 40 in.mp4");
    archive.settings = new Archive(studio.file("")).settings.withPreset(Preset.FAST);
    archive.reference = Optional.of("clean.mkv");

    Outcome whole = archive.whole("in.mp4", "whole.y4m");
    Outcome cut = archive.inSegments("in.mp4", "cut.y4m", 2.6);

    assertThat(cut.said()).contains("3 segments");
    archive.assertAsClean("cut.y4m", "whole.y4m", "clean.mkv");
    for (int i = 0; i < whole.rows().size(); i++) {
      assertThat(cut.rows().get(i).scores().psnr())
          .isCloseTo(whole.rows().get(i).scores().psnr(), within(0.5));
    }
  }

  private void change(String what) throws IOException {
    switch (what) {
      case "settings" -> archive.settings = archive.settings.withStrength(0.9);
      case "encoder" -> archive.writing = archive.writing.withCrf(30);
      case "input" -> {
        Path in = studio.file("in.y4m");
        FileTime date = Files.getLastModifiedTime(in);
        byte[] bytes = Files.readAllBytes(in);
        bytes[1000]++;
        Files.setLastModifiedTime(Files.write(in, bytes), date);
      }
      case "segment" -> {
        String video =
            archive.namesIn("").stream()
                .filter(name -> name.endsWith("video"))
                .findFirst()
                .orElseThrow();
        Files.write(studio.file(video), new byte[10]);
      }
      default -> assertThat(what).isEqualTo("nothing");
    }
  }

  private void assertLikeOnePiece(String in, String format, double seconds) {
    Outcome whole = archive.whole(in, "whole." + format);
    Outcome cut = archive.inSegments(in, "cut." + format, seconds);

    assertThat(cut.said()).containsPattern("in [3-9] segments");
    assertThat(cut.status()).as(cut.said()).isEqualTo(ExitStatus.DONE);
    assertThat(noticesOf(cut, "cut."))
        .containsExactlyInAnyOrderElementsOf(noticesOf(whole, "whole."));
    assertThat(cut.rows().stream().map(SegmentsTest::place))
        .containsExactlyElementsOf(whole.rows().stream().map(SegmentsTest::place).toList());
    archive.assertSameShape("cut." + format, "whole." + format);
    assertThat(studio.likeness("cut." + format, "whole." + format)).isGreaterThan(35);
  }

  private static List<String> noticesOf(Outcome outcome, String name) {
    return outcome
        .said()
        .replace(name, "")
        .lines()
        .filter(line -> !line.contains(" frames in "))
        .toList();
  }

  private static String place(MetricsRow row) {
    return row.frame() + " at " + (float) row.seconds();
  }
}
