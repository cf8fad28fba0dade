package dev.quell.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Makes a benchmark's noisy inputs from one clean clip, in a folder that goes when it closes. */
final class Footage implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("quell.root", "."));

  /** Frames a second. */
  static final int RATE = 30;

  @Option(names = "--clip", description = "Clean footage, which is scaled, looped and made noisy.")
  private Path clip = ROOT.resolve("demo-videos/texture-clean.mp4");

  private @Nullable Path folder;

  /** The start of a command, to add to. */
  static List<String> ffmpegReading(Path in) {
    return new ArrayList<>(List.of("ffmpeg", "-nostdin", "-y", "-v", "error", "-i", in.toString()));
  }

  Path file(String name) throws IOException {
    if (folder == null) {
      folder = Files.createTempDirectory("quell-benchmark");
    }
    return folder.resolve(name);
  }

  /** Plays the clip's first 30 frames forwards and backwards, so that the loop has no cut. */
  Path noisy(String name, String size, int frames, String... encoding)
      throws IOException, InterruptedException {
    String filters =
        ("trim=end_frame=%d,scale=%s,format=yuv420p,split[a][b];[b]reverse[c];[a][c]concat,"
                + "loop=-1:%d,setpts=N/%1$d/TB,noise=alls=12:allf=t")
            .formatted(RATE, size, 2 * RATE);
    List<String> command = ffmpegReading(clip);
    command.addAll(List.of("-vf", filters, "-an", "-r", "" + RATE, "-frames:v", "" + frames));
    command.addAll(List.of(encoding));
    command.add(file(name).toString());
    Timing.of(command);
    return file(name);
  }

  @Override
  public void close() throws IOException {
    if (folder == null) {
      return;
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
