package dev.quell.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Everything beside the picture is copied, converted or named, and stays in step. */
class TracksTest {
  private static final int RATE = 48_000;

  /** Silence, and a tone from 0.6 s on. */
  private static final String BEEP = "-f lavfi -i aevalsrc=gte(t\\,0.6)*cos(3000*t)/2:s=48000:d=1";

  private Studio studio;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    studio = new Studio(folder);
    Files.writeString(
        studio.file("s.srt"),
        "1\n00:00:00,100 --> 00:00:00,500\nhéllo\n\n2\n00:00:00,700 --> 00:00:00,900\nbye\n");
    Files.writeString(
        studio.file("m.txt"),
        ";FFMETADATA1\ntitle=夜\n[CHAPTER]\nTIMEBASE=1/10\nSTART=0\nEND=3\ntitle=One\n[CHAPTER]\nTIMEBASE=1/10\nSTART=3\nEND=10\ntitle=Two\n");
  }

  @Test
  void matroskaKeepsEverything() {
    studio.record(rich(), "out.mkv");

    JsonNode before = studio.probe("in.mkv");
    JsonNode after = studio.probe("out.mkv");
    for (String field :
        List.of("codec_name", "language", "mimetype", "title", "disposition", "chapters")) {
      assertThat(after.findValues(field))
          .as(field)
          .isNotEmpty()
          .isEqualTo(before.findValues(field));
    }
    String packets = " -map 0:a -map 0:s -c copy -f streamhash -";
    assertThat(studio.ffmpeg("-i out.mkv" + packets))
        .isEqualTo(studio.ffmpeg("-i in.mkv" + packets));
  }

  @Test
  void mp4ConvertsWhatItCanAndNamesTheRest() {
    Studio.Outcome outcome = studio.record(rich(), "out.mp4");

    assertThat(outcome.notices())
        .contains("subtitle track 3 (ass) to mov_text")
        .contains("cannot hold: the attachment m.txt");
    JsonNode after = studio.probe("out.mp4");
    assertThat(after.findValuesAsText("codec_name"))
        .containsSubsequence("h264", "ac3", "flac", "mov_text", "mjpeg");
    assertThat(after.findValuesAsText("title")).contains("One", "Two", "夜");
    assertThat(subtitles("out.mp4")).contains("héllo", "bye");
    assertThat(studio.record("out.mp4", "back.mkv").notices())
        .contains("(mov_text) to subrip")
        .doesNotContain("dropped");
    assertThat(subtitles("back.mkv")).isEqualTo(subtitles("out.mp4"));
  }

  @Test
  void aCutTakesItsPartOfEveryTrack() {
    studio.make(
        "in.mp4",
        Studio.SOUND
            + " -i s.srt -i m.txt -map_chapters 3 -c:s mov_text -g 8 -timecode 01:00:00:00");

    assertThat(studio.cut("in.mp4", "out.mp4", 0.4, 0.4).frames()).isEqualTo(10);

    JsonNode after = studio.probe("out.mp4");
    assertThat(after.at("/streams/0/duration").asDouble()).isCloseTo(0.4, within(0.001));
    assertThat(after.at("/streams/1/duration").asDouble()).isCloseTo(0.4, within(0.001));
    assertThat(after.at("/streams/0/tags/timecode").asText()).isEqualTo("01:00:00:10");
    assertThat(after.path("chapters").findValuesAsText("title")).containsExactly("Two");
    assertThat(subtitles("out.mp4"))
        .contains("00:00:00,000 --> 00:00:00,100", "00:00:00,300 --> 00:00:00,400");
    int frameBytes = 96 * 64;
    byte[] wanted =
        Arrays.copyOfRange(studio.shown("in.mp4", "gray"), 10 * frameBytes, 20 * frameBytes);
    assertThat(Studio.psnr(wanted, studio.shown("out.mp4", "gray"))).isGreaterThan(40);
  }

  @ParameterizedTest(name = "{0} {1} to {2} from {3}")
  @CsvSource({
    "in.mp4, aac, out.mkv, 0", "in.mp4, aac, out.mp4, 0.4", "in.mp4, aac, out.webm, 0.4",
        "in.mov, pcm_s16be, out.mp4, 0.4",
    "in.avi, pcm_s16le, out.mkv, 0.4", "in.avi, adpcm_ms, out.mp4, 0", "in.mkv, flac, out.mkv, 0.4",
        "in.mov, pcm_s16le, out.ts, 0"
  })
  void soundStaysInStepWithThePicture(String in, String codec, String out, double start) {
    studio.make(in, BEEP + " -c:v mpeg4 -c:a " + codec);

    studio.cut(in, out, start, Double.POSITIVE_INFINITY);

    assertThat(beepTime(out) - studio.times(out)[0]).isCloseTo(0.6 - start, within(0.003));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.mp4", "out.webm", "out.avi", "out.mov"})
  void soundThatStartsLateStaysLate(String out) {
    studio.make("in.mkv", "-itsoffset 0.3 " + BEEP + " -c:v mpeg4 -c:a pcm_s16le");

    studio.record("in.mkv", out);

    assertThat(beepTime(out) - studio.times(out)[0]).isCloseTo(0.9, within(0.003));
  }

  /** The last offset makes the 33-bit clock wrap during the dropout. */
  @ParameterizedTest(name = "{0} out, from {1} to {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -af aselect=not(between(t\\,1\\,13))                      | 0     | out.ts
      -af aselect=not(between(t\\,1\\,13))                      | 5000  | out.avi
      -af aselect=gt(t\\,13)                                    | 0     | out.mkv
      -vf select=not(between(t\\,1\\,13)) -fps_mode passthrough | 700   | out.mp4
      -af aselect=not(between(t\\,1\\,13))                      | 95436 | out.ts
      """)
  void aDropoutInOneTrackShiftsNoOther(String dropout, int clock, String out) {
    studio.ffmpeg(
        "-f lavfi -i color=s=32x32:r=10:d=15 -f lavfi -i aevalsrc=gte(t\\,14)*cos(3000*t)/2:s=16000:d=15 "
            + dropout
            + " -c:v libx264 -preset ultrafast -c:a mp2 -output_ts_offset "
            + clock
            + " in.ts");

    assertThat(studio.record("in.ts", out).damage()).isEmpty();

    double[] times = studio.times(out);
    double last = times[times.length - 1];
    // An AVI makes room for the sound's lead-in by a whole frame.
    assertThat(last - times[0]).isCloseTo(14.9, within(out.endsWith("avi") ? 0.11 : 0.01));
    assertThat(beepTime(out) - last).isCloseTo(-0.9, within(0.1));
  }

  /** QuickTime lists the back speakers of 7.1 last, and the outputs list them before the sides. */
  @ParameterizedTest
  @CsvSource({
    "7.1, out.mp4, 5",
    "quad, out.mp4, 3",
    "5.1(side), out.mp4, 5",
    "5.1(side), out.webm, 5",
    "7.1, out.ts, 5"
  })
  void everyChannelStaysApart(String layout, String out, int place) {
    int channels = layout.equals("7.1") ? 8 : layout.equals("quad") ? 4 : 6;
    // Only the last channel sounds.
    String tones = "0|".repeat(channels - 1) + "sin(3000*t)/2";
    studio.make(
        "in.mov",
        "-f lavfi -i aevalsrc=" + tones + ":c=" + layout + ":s=48000 -t 0.2 -c:a pcm_s16le");

    assertThat(studio.record("in.mov", out).notices()).doesNotContain("channels");

    assertThat(studio.probe(out).at("/streams/1/channels").asInt()).isEqualTo(channels);
    byte[] sound = studio.ffmpeg("-i " + out + " -map 0:a -f s8 -");
    assertThat(
            IntStream.range(0, sound.length)
                .filter(i -> Math.abs(sound[i]) > 10)
                .map(i -> i % channels)
                .distinct())
        .containsExactly(place);
  }

  @Test
  void channelsThatMustBeMixedAreNamed() {
    studio.make("in.mov", "-f lavfi -i anullsrc=cl=7.1 -t 0.2 -c:a pcm_s16le");
    assertThat(studio.record("in.mov", "out.mts").notices())
        .containsOnlyOnce("channels")
        .contains("mixes its 8");
  }

  @Test
  void soundThatIsAnnouncedButAbsentIsNotBlamedOnTheOutput() {
    studio.make("in.ts", Studio.SOUND + " -af aselect=0 -c:a aac");
    assertThat(studio.record("in.ts", "out.ts").notices())
        .contains("(aac), of which the input has too little")
        .doesNotContain("cannot hold");
  }

  @Test
  void amrWithSeveralFramesToAPacketIsCopied() throws IOException {
    // Ten frames at 12.2 kbit/s, which the index is then made to list as two samples.
    byte[] frame = new byte[32];
    frame[0] = 7 << 3 | 4;
    Files.writeString(
        studio.file("s.amr"), "#!AMR\n" + new String(frame, ISO_8859_1).repeat(10), ISO_8859_1);
    studio.ffmpeg("-i s.amr -c copy s.3gp");
    byte[] file = Files.readAllBytes(studio.file("s.3gp"));
    String text = new String(file, ISO_8859_1);
    ByteBuffer.wrap(file)
        .putInt(text.indexOf("stts") + 12, 2)
        .putInt(text.indexOf("stts") + 16, 800)
        .putInt(text.indexOf("stsc") + 16, 2)
        .putInt(text.indexOf("stsz") + 8, 160)
        .putInt(text.indexOf("stsz") + 12, 2);
    Files.write(studio.file("s.3gp"), file);
    studio.make("in.nut", "-i s.3gp -c:a copy -c:v mpeg4");
    assertThat(studio.probe("-select_streams a -show_packets", "in.nut").findValuesAsText("size"))
        .containsExactly("160", "160");

    studio.record("in.nut", "out.3gp");

    assertThat(studio.ffmpeg("-i out.3gp -map 0:a -c copy -f amr -"))
        .isEqualTo(Files.readAllBytes(studio.file("s.amr")));
  }

  @ParameterizedTest
  @CsvSource({"WEBVTT, keeps its text", "OTHERS, whose format FFmpeg does not know"})
  void subtitlesThatFfmpegDoesNotKnowAreKeptOrTrulyNamed(String header, String notice)
      throws IOException {
    byte[] file =
        Files.readAllBytes(studio.file(studio.make("in.mkv", "-i s.srt -c:s ass -write_crc32 0")));
    Files.writeString(
        studio.file("in.mkv"),
        new String(file, ISO_8859_1)
            .replace("S_TEXT/ASS", "S_TEXT/VTT")
            .replace("[Script", header + "\n"),
        ISO_8859_1);

    assertThat(studio.record("in.mkv", "out.mkv").notices()).contains(notice).hasLineCount(1);
    if (header.equals("WEBVTT")) {
      assertThat(subtitles("out.mkv")).contains("héllo", "bye");
    }
  }

  @Test
  void aSecondVideoTrackKeepsItsTimes() {
    studio.make("in.mkv", "-map 0 -map 0 -s:1 32x32 -c:v libx264");

    assertThat(studio.record("in.mkv", "out.mp4").notices())
        .contains("video track 1 (h264) is copied");

    String times = "-select_streams v:1 -show_entries packet=pts_time";
    assertThat(studio.probe(times, "out.mp4").findValues("pts_time"))
        .isEqualTo(studio.probe(times, "in.mkv").findValues("pts_time"));
  }

  @Test
  void whatAnEditListHidStaysHidden() {
    studio.ffmpeg("-ss 0.4 -i " + studio.make("whole.mp4", BEEP) + " -c copy in.mp4");

    for (String out : List.of("out.mp4", "out.mkv")) {
      assertThat(studio.record("in.mp4", out).frames()).isEqualTo(15);
      assertThat(beepTime(out) - studio.times(out)[0]).isCloseTo(0.2, within(0.003));
    }
  }

  @Test
  void unevenTimesAndALateStartAreKept() {
    studio.make(
        "in.mp4",
        "-f lavfi -i sine=d=3 -vf settb=1/90000,setpts=27000+N*3000+N*N*40 -fps_mode passthrough -enc_time_base:v 1/90000");

    studio.record("in.mp4", "out.mp4");

    assertThat(studio.times("out.mp4")).containsExactly(studio.times("in.mp4"), within(1e-5));
    assertThat(studio.probe("out.mp4").at("/streams/1/duration").asDouble())
        .isCloseTo(3, within(0.001));
    assertThat(studio.record("in.mp4", "out.y4m").notices())
        .contains("uneven", "audio track 1 (aac)");
  }

  @Test
  void aPhonesOwnTagsAreKept() {
    studio.make(
        "in.mov",
        "-frames:v 2 -movflags use_metadata_tags -metadata com.apple.quicktime.model=Phone -metadata creation_time=2020-01-02T03:04:05Z");

    studio.record("in.mov", "out.mp4");

    JsonNode tags = studio.probe("out.mp4").at("/format/tags");
    assertThat(tags.path("com.apple.quicktime.model").asText()).isEqualTo("Phone");
    assertThat(tags.path("creation_time").asText()).startsWith("2020-01-02T03:04:05");
  }

  @Test
  void aPartialFileHasTheSoundOfItsFrames() {
    studio.make("in.mp4", Studio.SOUND);

    try (MediaInput input =
            MediaInputs.open(studio.file("in.mp4").toString(), ReadOptions.DEFAULT);
        Recorder recorder =
            Recorder.open(studio.file("out.mp4").toString(), input, WriteOptions.DEFAULT)) {
      Studio.pump(input, processed -> {}, 5);
      Studio.pump(input, recorder, 10);
      assertThat(recorder.keepPartial()).contains(studio.file("out.partial.mp4"));
    }

    assertThat(studio.probe("out.partial.mp4").path("streams").findValuesAsText("duration"))
        .containsExactly("0.400000", "0.400000");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aNamedPipeKeepsItsSound() throws IOException {
    studio.make("in.mkv", BEEP + " -c:a flac");
    new ProcessBuilder("mkfifo", studio.file("pipe").toString()).start().onExit().join();
    Process writer =
        new ProcessBuilder("cp", studio.file("in.mkv").toString(), studio.file("pipe").toString())
            .start();

    try {
      assertThat(studio.record("pipe", "out.mkv").frames()).isEqualTo(25);
    } finally {
      writer.destroy();
    }
    assertThat(beepTime("out.mkv")).isCloseTo(0.6, within(0.003));
  }

  @Test
  void pictureSubtitlesAreCopiedOrNamed() throws IOException {
    // One display set of Blu-ray subtitles that shows nothing: a composition, and its end.
    Files.write(
        studio.file("s.sup"),
        HexFormat.of()
            .parseHex(
                "5047000023280000000016000b0060004010000080000000" + "50470000232800000000800000"));
    studio.make("in.mkv", "-f sup -i s.sup -map 0 -map 1 -c:s copy");

    assertThat(studio.record("in.mkv", "out.mkv").notices()).isEmpty();
    assertThat(studio.probe("out.mkv").at("/streams/1/codec_name").asText())
        .isEqualTo("hdmv_pgs_subtitle");
    assertThat(studio.record("in.mkv", "out.mp4").notices())
        .contains("cannot hold: subtitle track 1 (hdmv_pgs_subtitle)");
  }

  private String rich() {
    studio.make("c.jpg", "-frames:v 1");
    return studio.make(
        "in.mkv",
        Studio.SOUND
            + " "
            + Studio.SOUND
            + " -i s.srt -i m.txt -map 0 -map 1 -map 2 -map 3 -map_metadata 4 -map_chapters 4"
            + " -c:a:0 ac3 -c:a:1 flac -c:s ass -metadata:s:a:1 language=deu"
            + " -attach m.txt -metadata:s:t:0 mimetype=text/plain -attach c.jpg -metadata:s:t:1 mimetype=image/jpeg");
  }

  private String subtitles(String name) {
    return new String(
        studio.ffmpeg("-copyts -i " + name + " -map 0:s:0 -c:s text -f srt -"),
        StandardCharsets.UTF_8);
  }

  /** When the tone starts, on the file's own time line. */
  private double beepTime(String name) {
    byte[] sound =
        studio.ffmpeg(
            "-copyts -i "
                + name
                + " -map 0:a:0 -af aresample=48000:async=1:first_pts=0 -ac 1 -f s8 -");
    return IntStream.range(0, sound.length)
            .filter(i -> Math.abs(sound[i]) > 30)
            .findFirst()
            .orElseThrow()
        / (double) RATE;
  }
}
