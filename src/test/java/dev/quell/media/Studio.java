package dev.quell.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.quell.image.Frame;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.pipeline.FrameReport;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Sink;
import dev.quell.pipeline.Source;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Makes test files with the system's FFmpeg and judges results with it: a second opinion. */
public final class Studio {
  /** A second of smooth, coloured, moving picture with no symmetry. */
  static final String PICTURE = "-f lavfi -i testsrc2=s=96x64:r=25:d=1,gblur=sigma=1.5";

  static final String SOUND = "-f lavfi -i sine=440:d=1";

  private static final boolean INSTALLED = isInstalled();

  private final Path folder;

  /** What a recording gave besides its file. */
  record Outcome(int frames, Optional<String> damage, String notices) {}

  /** Skips the calling test where FFmpeg's programs are not installed. */
  public Studio(Path folder) {
    assumeTrue(INSTALLED, "ffmpeg and ffprobe are not installed");
    this.folder = folder;
  }

  /** Records an input's frames unchanged. */
  static Outcome record(Path in, Path out, ReadOptions reading, WriteOptions writing) {
    List<String> notices = new ArrayList<>();
    try (MediaInput input = MediaInputs.open(in.toString(), reading.withNotices(notices::add));
        Recorder recorder =
            Recorder.open(out.toString(), input, writing.withNotices(notices::add))) {
      int frames = pump(input, recorder, Integer.MAX_VALUE);
      recorder.commit();
      return new Outcome(frames, input.damage(), String.join("\n", notices));
    }
  }

  static Outcome record(Path in, Path out) {
    return record(in, out, ReadOptions.DEFAULT, WriteOptions.DEFAULT);
  }

  /** Passes on up to so many frames, and returns their count. */
  public static int pump(Source source, Sink sink, int limit) {
    int count = 0;
    for (Frame frame; count < limit && (frame = source.next()) != null; count++) {
      FrameReport report =
          new FrameReport("none", 0, false, OptionalInt.empty(), OptionalInt.empty(), 0, "", "");
      try {
        sink.accept(new Processed(frame, frame, report, 0));
      } finally {
        frame.release();
      }
    }
    return count;
  }

  static List<String> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  Outcome record(String in, String out) {
    return record(file(in), file(out));
  }

  Outcome cut(String in, String out, double start, double duration) {
    return record(
        file(in), file(out), ReadOptions.DEFAULT.withRange(start, duration), WriteOptions.DEFAULT);
  }

  /** Runs FFmpeg on arguments between spaces, and returns its standard output. */
  public byte[] ffmpeg(String arguments) {
    return run("ffmpeg -nostdin -y -v error " + arguments);
  }

  /** A file of the test picture; further inputs may lead the arguments. */
  String make(String name, String arguments) {
    ffmpeg(PICTURE + " " + arguments + " " + name);
    return name;
  }

  /** Tags an MP4 of one track as turned a quarter clockwise, as a phone held upright does. */
  void turn(String name) throws IOException {
    byte[] mp4 = Files.readAllBytes(file(name));
    int matrix = new String(mp4, ISO_8859_1).lastIndexOf("tkhd") + 44;
    ByteBuffer.wrap(mp4)
        .putInt(matrix, 0)
        .putInt(matrix + 4, 1 << 16)
        .putInt(matrix + 12, -1 << 16)
        .putInt(matrix + 16, 0);
    Files.write(file(name), mp4);
  }

  /** The streams, chapters and format of a file. */
  public JsonNode probe(String name) {
    return probe("-show_streams -show_chapters -show_format", name);
  }

  public JsonNode probe(String arguments, String name) {
    try {
      return new ObjectMapper()
          .readTree(run("ffprobe -v error -of json " + arguments + " " + name));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  JsonNode frames(String name) {
    return probe("-select_streams v:0 -show_frames", name).path("frames");
  }

  double[] times(String name) {
    return frames(name).findValues("best_effort_timestamp_time").stream()
        .mapToDouble(JsonNode::asDouble)
        .toArray();
  }

  /** The frames as a player shows them: upright, by their own colour tags. */
  public byte[] shown(String name, String pixelFormat) {
    return ffmpeg(
        "-i "
            + name
            + " -map 0:v:0 -fps_mode passthrough -sws_flags bicubic+accurate_rnd+full_chroma_int -pix_fmt "
            + pixelFormat
            + " -f rawvideo -");
  }

  /** PSNR in RGB of two files with the same size and count of frames. */
  public double likeness(String a, String b) {
    return psnr(shown(a, "rgb24"), shown(b, "rgb24"));
  }

  static double psnr(byte[] a, byte[] b) {
    assertThat(b.length).isEqualTo(a.length).isPositive();
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.pow((a[i] & 0xFF) - (b[i] & 0xFF), 2);
    }
    return 10 * Math.log10(255.0 * 255 * a.length / sum);
  }

  private byte[] run(String command) {
    try {
      Process process =
          new ProcessBuilder(command.strip().split(" +", -1)).directory(folder.toFile()).start();
      byte[] output = process.getInputStream().readAllBytes();
      String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.onExit().join().exitValue()).as("%s%n%s", command, errors).isZero();
      return output;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static boolean isInstalled() {
    return Stream.of("ffmpeg", "ffprobe")
        .allMatch(
            program ->
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                    .anyMatch(
                        place ->
                            new File(place, program).canExecute()
                                || new File(place, program + ".exe").canExecute()));
  }
}
