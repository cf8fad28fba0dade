package dev.quell.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quell.engine.Settings;
import dev.quell.job.segment.ResumableCleaner;
import dev.quell.media.MediaInputs;
import dev.quell.media.Studio;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.report.MetricsRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Footage to clean in segments, and the comparison of a result with that of a run in one piece. */
final class Archive {
  static final int WIDTH = 160;
  static final int HEIGHT = 96;

  final Studio studio;
  Settings settings = Settings.defaults().withThreads(1);
  WriteOptions writing = WriteOptions.DEFAULT;
  ReadOptions reading = ReadOptions.DEFAULT;
  Optional<String> reference = Optional.empty();
  Cancellation cancellation = new Cancellation();
  Runnable onFrame = () -> {};

  /** How a run ended, what it said, and its metrics. */
  record Outcome(ExitStatus status, String said, List<MetricsRow> rows) {}

  Archive(Path folder) {
    studio = new Studio(folder);
  }

  /** A fixed camera, for which the denoiser's memory is longest, and its noisy copy with sound. */
  void film(String clean, String noisy, int seconds) {
    studio.ffmpeg(
        "-f lavfi -i testsrc2=s=%sx%s:r=25:d=0.04,gblur=sigma=1,loop=%s:1,setpts=N -c:v ffv1 %s"
            .formatted(WIDTH, HEIGHT, 25 * seconds - 1, clean));
    studio.ffmpeg(
        "-i %s -f lavfi -i sine=440:d=%s -vf noise=alls=16:allf=t -c:v ffv1 -c:a flac %s"
            .formatted(clean, seconds, noisy));
  }

  Outcome whole(String in, String out) {
    return run(DenoiseJob::run, in, out);
  }

  Outcome inSegments(String in, String out, double seconds) {
    return run(new ResumableCleaner(seconds), in, out);
  }

  /**
   * The same tracks, tags and chapters, with every packet at the same time and of the same length.
   */
  void assertSameShape(String actual, String expected) {
    assertThat(shapeOf(actual).toPrettyString()).isEqualTo(shapeOf(expected).toPrettyString());
    assertThat(packetsOf(actual)).isNotEmpty().isEqualTo(packetsOf(expected));
  }

  /** The mean PSNR is within 0.1 dB, and no frame is more than 0.5 dB behind. */
  void assertAsClean(String actual, String expected, String clean) {
    double[] got = psnrs(actual, clean);
    double[] wanted = psnrs(expected, clean);
    double[] behind = IntStream.range(0, got.length).mapToDouble(i -> wanted[i] - got[i]).toArray();
    assertThat(Arrays.stream(behind).average().orElseThrow()).isCloseTo(0, within(0.1));
    assertThat(Arrays.stream(behind).max().orElseThrow()).isLessThan(0.5);
  }

  /** Everything under a folder, hidden or not. */
  List<String> namesIn(String folder) throws IOException {
    Path root = studio.file(folder);
    try (Stream<Path> all = Files.walk(root)) {
      return all.skip(1).map(path -> root.relativize(path).toString()).sorted().toList();
    }
  }

  private double[] psnrs(String result, String clean) {
    byte[] got = studio.shown(result, "gray");
    byte[] truth = studio.shown(clean, "gray");
    assertThat(got.length).isEqualTo(truth.length);
    int pixels = WIDTH * HEIGHT;
    double[] squares = new double[truth.length / pixels];
    for (int i = 0; i < truth.length; i++) {
      squares[i / pixels] += Math.pow((got[i] & 0xFF) - (truth[i] & 0xFF), 2);
    }
    return Arrays.stream(squares).map(sum -> 10 * Math.log10(255.0 * 255 * pixels / sum)).toArray();
  }

  private JsonNode shapeOf(String name) {
    JsonNode shape = studio.probe(name);
    for (String varying : List.of("filename", "size", "bit_rate")) {
      shape.findParents(varying).forEach(parent -> ((ObjectNode) parent).remove(varying));
    }
    return shape;
  }

  /** The frames of the video as they are shown, and the packets of the rest with their sizes. */
  private List<String> packetsOf(String name) {
    List<String> packets = new ArrayList<>();
    String entries =
        "packet=codec_type,stream_index,pts,duration,size:frame=media_type,best_effort_timestamp,interlaced_frame,top_field_first";
    for (JsonNode entry :
        studio.probe("-show_entries " + entries, name).path("packets_and_frames")) {
      if (entry.has("media_type") == entry.toString().contains("\"video\"")) {
        ((ObjectNode) entry).remove("side_data_list");
        packets.add(entry.toString());
      }
    }
    return packets.stream().sorted().toList();
  }

  private Outcome run(Cleaner cleaner, String in, String out) {
    Transcript said = new Transcript(false);
    JobListener listener =
        new JobListener() {
          @Override
          public void info(String text) {
            said.info(text);
          }

          @Override
          public void warn(String text) {
            said.warn(text);
          }

          @Override
          public void error(String text) {
            said.error(text);
          }

          @Override
          public Meter progress(String label, OptionalLong frames) {
            return onFrame::run;
          }
        };
    List<MetricsRow> rows = new ArrayList<>();
    DenoiseJob job =
        new DenoiseJob(settings, writing.withNotices(said::warn), cancellation, listener);
    String target = studio.file(out).toString();
    try (MediaInput input = MediaInputs.open(studio.file(in).toString(), reading);
        RunMetrics metrics =
            RunMetrics.into(rows::add, reference.map(name -> studio.file(name).toString()), said);
        RunMetrics.InputSink sink = metrics.sinkFor(input, reading)) {
      ExitStatus status = cleaner.run(job, input, target, target, sink, "").status();
      String text =
          said.lines().stream().map(Transcript.Line::text).collect(Collectors.joining("\n"));
      return new Outcome(status, text, rows);
    }
  }
}
