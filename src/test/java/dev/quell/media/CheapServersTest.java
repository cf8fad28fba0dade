package dev.quell.media;

import static dev.quell.media.WebServer.OK;
import static dev.quell.media.WebServer.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quell.image.Frame;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pictures and files as cameras and small web servers really send them. */
class CheapServersTest {
  private static final String SLOPPY = "--other\nContent-Length: 7\n\n";
  private static final String CHUNKED = OK + "Transfer-Encoding: chunked\r\n\r\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "'', ''",
    "'Content-Type: multipart/x-mixed-replace; boundary=b\r\n', '" + SLOPPY + "'"
  })
  void aRunOfJpegsIsALiveStreamOnOneConnection(String header, String lead) throws IOException {
    WebServer.Answer camera =
        (request, out) -> {
          out.write(bytes(OK + header + "\r\n"));
          for (int n = 0; ; n++) {
            out.write(bytes(lead + picture("jpg", n % 20)));
            Thread.sleep(20);
          }
        };
    try (WebServer server = new WebServer(camera);
        MediaInput input = open(server)) {
      assertThat(input.info().live()).isTrue();
      List<Integer> seen = numbers(input, 12);
      // The first may have been waiting since before the reader came.
      for (int i = 3; i < 12; i++) {
        assertThat(seen.get(i)).isEqualTo((seen.get(i - 1) + 1) % 20);
      }
      assertThat(server.requests).hasSize(1);
    }
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource({"jpg, ''", "png, ''", "jpg, '" + SLOPPY + "'"})
  void picturesFromAPipeAreAllRead(String format, String lead) throws IOException {
    try (MediaInput input = piped(bytes(run(format, lead, 5)))) {
      assertThat(numbers(input, 99)).containsExactly(0, 1, 2, 3, 4);
      assertThat(input.damage()).isEmpty();
    }
  }

  @Test
  void aSavedStreamWithWrongLengthsIsAllRead() throws IOException {
    Path dump = Files.write(folder.resolve("dump.mjpg"), bytes(run("jpg", SLOPPY, 5)));
    try (MediaInput input = MediaInputs.open(dump.toString(), ReadOptions.DEFAULT)) {
      assertThat(numbers(input, 99)).containsExactly(0, 1, 2, 3, 4);
      assertThat(input.damage()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"jpg, 1", "png, 1", "jpg, 5"})
  void picturesThatEndWithNoLengthAreAFile(String format, int count) throws IOException {
    try (WebServer server =
            new WebServer(
                (request, out) -> out.write(bytes(OK + "\r\n" + run(format, "", count))));
        MediaInput input = open(server)) {
      assertThat(input.info().live()).isFalse();
      assertThat(input.info().still()).isEqualTo(count == 1);
      assertThat(numbers(input, 99)).isEqualTo(IntStream.range(0, count).boxed().toList());
      assertThat(input.damage()).isEmpty();
      assertThat(server.requests).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "in.mp4, -movflags faststart",
    "in.mp4, -movflags frag_keyframe+empty_moov -g 5",
    "in.mkv, -live 1",
    "in.ts, -c:a aac"
  })
  void aFileInChunksKeepsItsFramesAndSound(String name, String flags) throws IOException {
    Studio studio = new Studio(folder);
    studio.make(name, Studio.SOUND + " -preset ultrafast " + flags);
    String file = Files.readString(studio.file(name), ISO_8859_1);
    String body = Integer.toHexString(file.length()) + "\r\n" + file + "\r\n0\r\n\r\n";
    try (WebServer server = new WebServer((request, out) -> out.write(bytes(CHUNKED + body)));
        MediaInput input = open(server);
        Recorder recorder =
            Recorder.open(studio.file("out.mkv").toString(), input, WriteOptions.DEFAULT)) {
      assertThat(Studio.pump(input, recorder, 99)).isEqualTo(25);
      recorder.commit();
      assertThat(input.damage()).isEmpty();
      assertThat(server.requests).hasSize(1);
    }
    assertThat(studio.probe("out.mkv").findValuesAsText("codec_type"))
        .containsExactly("video", "audio");
  }

  @Test
  void aPlaylistWithNoLengthIsNoDamage() throws IOException {
    Studio studio = new Studio(folder);
    studio.make("in.m3u8", "-preset ultrafast");
    WebServer.Answer files =
        (request, out) -> {
          out.write(bytes(OK + "\r\n"));
          Files.copy(studio.file(request.startsWith("GET /in0.ts") ? "in0.ts" : "in.m3u8"), out);
        };
    try (WebServer server = new WebServer(files);
        MediaInput input =
            MediaInputs.open("http://" + server.host() + "/in.m3u8", ReadOptions.DEFAULT)) {
      assertThat(numbers(input, 99)).hasSize(25);
      assertThat(input.damage()).isEmpty();
    }
  }

  @Test
  void anAnswerThatIsNoVideoPointsToThePath() throws IOException {
    try (WebServer server = new WebServer(WebServer.sized(bytes("Welcome")))) {
      assertThatThrownBy(() -> open(server)).hasMessageEndingWith("check the path");
    }
  }

  @Test
  void aFileThatBreaksOffIsDamaged() throws IOException {
    Studio studio = new Studio(folder);
    byte[] file =
        Files.readAllBytes(studio.file(studio.make("in.mp4", "-c:v mjpeg -movflags faststart")));
    WebServer.Answer half =
        (request, out) -> {
          out.write(bytes(CHUNKED + Integer.toHexString(file.length) + "\r\n"));
          out.write(file, 0, file.length / 2);
        };
    try (WebServer server = new WebServer(half);
        MediaInput input = open(server)) {
      assertThat(numbers(input, 99)).hasSizeBetween(5, 20);
      assertThat(input.damage()).isPresent();
    }
  }

  @Test
  void aTransportStreamThatComesInRealTimeAfterABurstIsLive() throws IOException {
    Studio studio = new Studio(folder);
    byte[] file =
        studio.ffmpeg(
            "-f lavfi -i testsrc2=s=64x48:d=20 -preset ultrafast -muxrate 400k -f mpegts -");
    WebServer.Answer camera =
        (request, out) -> {
          out.write(bytes(OK + "\r\n"));
          // Two seconds at once, and then a tenth of a second at a time.
          out.write(file, 0, 100_000);
          for (int at = 100_000; at + 5000 < file.length; at += 5000) {
            Thread.sleep(100);
            out.write(file, at, 5000);
          }
        };
    try (WebServer server = new WebServer(camera);
        MediaInput input = open(server)) {
      assertThat(input.info().live()).isTrue();
      assertThat(server.requests).hasSize(1);
    }
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @ValueSource(strings = {"96x64", "192x128"})
  void anIndexAtTheEndThatCannotBeReachedIsNamed(String size) throws IOException {
    Studio studio = new Studio(folder);
    byte[] file =
        Files.readAllBytes(
            studio.file(studio.make("in.mov", "-s " + size + " -c:v rawvideo -pix_fmt rgb24")));
    WebServer.Answer unsized =
        (request, out) -> {
          out.write(bytes(OK + "\r\n"));
          out.write(file);
        };
    for (WebServer.Answer answer : List.of(WebServer.sized(file), unsized)) {
      try (WebServer server = new WebServer(answer)) {
        assertThatThrownBy(() -> open(server))
            .hasMessageContainingAll("index at the end", "range requests");
      }
    }
    assertThatThrownBy(() -> piped(file)).hasMessageContainingAll("index at the end", "pipe");
  }

  @Test
  void aServerWithRangesGivesAFileWhoseIndexIsAtTheEnd() throws IOException {
    Studio studio = new Studio(folder);
    byte[] file =
        Files.readAllBytes(
            studio.file(studio.make("in.mov", "-s 192x128 -c:v rawvideo -pix_fmt rgb24")));
    WebServer.Answer ranges =
        (request, out) -> {
          int from = Integer.parseInt(request.replaceFirst("(?s).*bytes=(\\d+)-.*", "$1"));
          String range = from + "-" + (file.length - 1) + "/" + file.length;
          out.write(bytes("HTTP/1.1 206 Partial\r\nContent-Range: bytes " + range + "\r\n\r\n"));
          out.write(Arrays.copyOfRange(file, from, file.length));
        };
    try (WebServer server = new WebServer(ranges);
        MediaInput input = open(server)) {
      assertThat(numbers(input, 99)).hasSize(25);
    }
  }

  private static MediaInput open(WebServer server) {
    return MediaInputs.open("http://" + server.host() + "/video", ReadOptions.DEFAULT);
  }

  private MediaInput piped(byte[] data) throws IOException {
    Path fifo = folder.resolve("fifo");
    new ProcessBuilder("mkfifo", fifo.toString()).start().onExit().join();
    CompletableFuture.runAsync(
        () -> {
          try {
            Files.write(fifo, data);
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
        },
        task -> new Thread(task).start());
    return MediaInputs.open(fifo.toString(), ReadOptions.DEFAULT);
  }

  /** The numbers of up to so many pictures. */
  private static List<Integer> numbers(MediaInput input, int most) {
    List<Integer> numbers = new ArrayList<>();
    for (Frame frame; numbers.size() < most && (frame = input.next()) != null; frame.release()) {
      numbers.add(Math.round((frame.bytes(0)[0] & 0xFF) / 10f));
    }
    return numbers;
  }

  private static String run(String format, String lead, int count) throws IOException {
    StringBuilder all = new StringBuilder();
    for (int n = 0; n < count; n++) {
      all.append(lead).append(picture(format, n));
    }
    return all.toString();
  }

  /** A picture whose grey level is ten times its number, with a character for each byte. */
  private static String picture(String format, int number) throws IOException {
    BufferedImage image = new BufferedImage(32, 16, BufferedImage.TYPE_BYTE_GRAY);
    int[] samples = new int[32 * 16];
    Arrays.fill(samples, 10 * number);
    image.getRaster().setPixels(0, 0, 32, 16, samples);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ImageIO.write(image, format, file);
    return file.toString(ISO_8859_1);
  }
}
