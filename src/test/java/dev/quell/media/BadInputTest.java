package dev.quell.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.support.QuellException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wrong, damaged and outsize inputs are salvaged or refused in one line. */
class BadInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      empty.mp4 | ''                                   | is empty
      notes.mp4 | a shopping list                      | is not a video
      big.y4m   | YUV4MPEG2 W20000 H8 C420\\nFRAME\\n  | 20000x8 is too large
      big.pfm   | PF\\n16000 16000\\n-1\\n             | 16000x16000 is too large
      big.pgm   | P5\\n9000 9000\\n255\\nabcdefgh      | 9000x9000 is too large
      few.pfm   | PF\\n8000 8000\\n-1\\nabcd           | ends before its picture does
      odd.y4m   | YUV4MPEG2 W8 H8 C999\\nFRAME\\n      | layout '999' is unknown
      """)
  void isRefusedByName(String name, String content, String cause) throws IOException {
    Path in = Files.writeString(folder.resolve(name), content.replace("\\n", "\n"));

    assertThatThrownBy(() -> Studio.record(in, folder.resolve("out.mp4")))
        .isInstanceOf(QuellException.class)
        .hasMessageContainingAll(name, cause);
    assertThat(Studio.list(folder)).containsExactly(name);
  }

  @Test
  void missingInputsAndEmptyRangesAreNamed() {
    Path out = folder.resolve("out.mp4");
    Path clip = Reel.write(folder.resolve("clip.mkv"), 5);

    assertThatThrownBy(() -> Studio.record(folder.resolve("gone.mp4"), out))
        .hasMessageContainingAll("gone.mp4", "no such file");
    assertThatThrownBy(() -> Studio.record(folder.resolve("f%03d.png"), out))
        .hasMessageContaining("f%03d.png");
    assertThatThrownBy(
            () ->
                Studio.record(clip, out, ReadOptions.DEFAULT.withRange(9, 1), WriteOptions.DEFAULT))
        .hasMessageContaining("--start 9");
  }

  @Test
  void soundWithCoverArtIsNoVideo() {
    Studio studio = new Studio(folder);
    studio.ffmpeg(
        Studio.SOUND
            + " -i "
            + studio.make("c.jpg", "-frames:v 1")
            + " -map 0 -map 1 -c:v copy -disposition:v attached_pic song.m4a");

    assertThatThrownBy(() -> studio.record("song.m4a", "out.mp4"))
        .hasMessageEndingWith("song.m4a has no video");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mkv", "avi", "ts", "y4m"})
  void aFileThatIsCutShortIsSavedUpToTheCut(String extension) throws IOException {
    byte[] whole = Files.readAllBytes(Reel.write(folder.resolve("whole." + extension), 30));
    Path in =
        Files.write(
            folder.resolve("in." + extension), Arrays.copyOf(whole, whole.length * 3 / 4 + 1));

    Studio.Outcome outcome = Studio.record(in, folder.resolve("out.mp4"));

    assertThat(outcome.damage())
        .get()
        .asString()
        .containsPattern("in\\." + extension + " is damaged at [01]\\.\\d\\d s");
    assertThat(Reel.count(folder.resolve("out.mp4"))).isEqualTo(outcome.frames()).isBetween(15, 25);
  }

  @ParameterizedTest
  @CsvSource({"mp4, v, 11", "mp4, v, 24", "mp4, a, 43", "mov, v, 20", "avi, v, 22"})
  void aCutBetweenTwoPacketsIsReported(String extension, String track, int packet)
      throws IOException {
    Studio studio = new Studio(folder);
    String whole =
        studio.make(
            "whole." + extension,
            Studio.SOUND
                + " -c:v mpeg4 -c:a aac"
                + (extension.equals("avi") ? "" : " -movflags faststart"));
    int cut =
        studio
            .probe("-show_packets -select_streams " + track, whole)
            .at("/packets/" + packet + "/pos")
            .asInt();
    byte[] file = Files.readAllBytes(studio.file(whole));
    // In an AVI, a packet follows eight bytes of its own header.
    Files.write(
        studio.file("in." + extension),
        Arrays.copyOf(file, cut - (extension.equals("avi") ? 8 : 0)));

    assertThat(studio.record("in." + extension, "out.y4m").damage())
        .get()
        .asString()
        .contains("cut short");
    assertThat(studio.record(whole, "whole.y4m").damage()).isEmpty();
  }

  /** Each case overwrites one number of the video's index, so many bytes after a box's name. */
  @ParameterizedTest
  @CsvSource({"stco, 8, 20", "stsz, 12, 20", "stsz, 108, 0", "stco, 100, 9999999"})
  void aDamagedMp4IndexIsReported(String box, int offset, int value) throws IOException {
    Studio studio = new Studio(folder);
    byte[] file =
        Files.readAllBytes(studio.file(studio.make("in.mp4", Studio.SOUND + " -c:v libx264 -g 1")));
    ByteBuffer.wrap(file).putInt(new String(file, ISO_8859_1).indexOf(box) + offset, value);
    Files.write(studio.file("in.mp4"), file);

    assertThat(studio.record("in.mp4", "out.y4m").damage()).isPresent();
  }

  @Test
  void aCutThatProbingMeetsFirstIsStillReported() throws IOException {
    Studio studio = new Studio(folder);
    studio.make("c.jpg", "-frames:v 1 -s 8x8");
    byte[] whole =
        Files.readAllBytes(
            studio.file(
                studio.make(
                    "whole.mkv",
                    Studio.SOUND + " -c:a ac3 -attach c.jpg -metadata:s:t mimetype=image/jpeg")));
    Files.write(studio.file("in.mkv"), Arrays.copyOf(whole, whole.length * 3 / 4));

    assertThat(studio.record("in.mkv", "out.mkv").damage()).get().asString().contains("cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp4", "mkv", "ts", "avi"})
  void spoiltCopiesOfADemoClipAreSalvagedOrRefused(String extension) throws IOException {
    Path clean = folder.resolve("clean." + extension);
    Studio.record(
        Path.of("demo-videos/text-noisy.mp4"),
        clean,
        ReadOptions.DEFAULT.withRange(0, 0.3),
        WriteOptions.DEFAULT.withCrf(35));
    Random random = new Random(extension.hashCode());
    int reported = 0;

    for (int trial = 0; trial < 12; trial++) {
      Path in =
          Files.write(
              folder.resolve("in." + extension),
              spoilt(Files.readAllBytes(clean), trial % 3, random));
      Path out = folder.resolve("out" + trial + (trial % 4 == 0 ? ".mp4" : ".y4m"));
      try {
        Studio.Outcome outcome = Studio.record(in, out, ReadOptions.DEFAULT, WriteOptions.DEFAULT);
        assertThat(Reel.count(out)).isEqualTo(outcome.frames());
        reported += outcome.damage().isPresent() ? 1 : 0;
      } catch (QuellException refused) {
        assertThat(refused).hasMessageContaining("in." + extension).hasMessageNotContaining("\n");
        assertThat(out).doesNotExist();
        reported++;
      }
    }

    assertThat(reported).isGreaterThanOrEqualTo(6);
    assertThat(Studio.list(folder)).noneMatch(name -> name.endsWith(".incomplete"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      list.m3u8     | '#EXTM3U\\n#EXT-X-TARGETDURATION:1\\n#EXT-X-MEDIA-SEQUENCE:0\\n#EXTINF:1,\\nURL\\n#EXT-X-ENDLIST\\n'
      master.m3u8   | '#EXTM3U\\n#EXT-X-STREAM-INF:BANDWIDTH=1\\nURL.m3u8\\n'
      disguised.mp4 | ffconcat version 1.0\\nfile URL\\n
      """)
  void aPlaylistCannotReachTheNetwork(String name, String content) throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      String url = "http://127.0.0.1:" + server.getLocalPort() + "/a.ts";
      Path in =
          Files.writeString(folder.resolve(name), content.replace("\\n", "\n").replace("URL", url));

      assertThatThrownBy(() -> Studio.record(in, folder.resolve("out.mp4")))
          .hasMessageContainingAll(name, "network address");

      server.setSoTimeout(1);
      assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }

  /** Cut short, with a run of zeros, or with scattered wrong bytes. */
  private static byte[] spoilt(byte[] file, int kind, Random random) {
    int at = 1 + random.nextInt(file.length - 1);
    if (kind == 0) {
      return Arrays.copyOf(file, at);
    }
    if (kind == 1) {
      Arrays.fill(file, at, Math.min(file.length, at + file.length / 10), (byte) 0);
    } else {
      random
          .ints(40, 0, file.length)
          .boxed()
          .toList()
          .forEach(place -> file[place] = (byte) random.nextInt());
    }
    return file;
  }
}
