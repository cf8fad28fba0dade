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

  @Option(names = "--clip", description = "Clean footage, which is scaled, looped and made noisy.")
  private Path clip = ROOT.resolve("demo-videos/texture-clean.mp4");

  private @Nullable Path folder;

  Path file(String name) throws IOException {
    if (folder == null) {
      folder = Files.createTempDirectory("quell-benchmark");
    }
    return folder.resolve(name);
  }

  /** Plays the clip's first second forwards and backwards, so that the loop has no cut. */
  Path noisy(String name, String size, int frames, String... encoding)
      throws IOException, InterruptedException {
    String filters =
        "trim=end_frame=30,scale=%s,format=yuv420p,split[a][b];[b]reverse[c];[a][c]concat,"
                .formatted(size)
            + "loop=-1:60,setpts=N/30/TB,noise=alls=12:allf=t";
    List<String> command =
        new ArrayList<>(List.of("ffmpeg", "-nostdin", "-v", "error", "-i", clip.toString()));
    command.addAll(List.of("-vf", filters, "-an", "-r", "30", "-frames:v", "" + frames));
    command.addAll(List.of(encoding));
    command.add(file(name).toString());
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException("FFmpeg could not make " + name + " from " + clip);
    }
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
