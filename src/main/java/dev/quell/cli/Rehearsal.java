package dev.quell.cli;

import dev.quell.engine.WarmUp;
import dev.quell.job.ExitStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Runs the common commands on a tiny clip, so that Java can archive the classes that they load and
 * FFmpeg is unpacked before its first real use. {@code archive.sh} asks for it, once a build.
 * Unlike {@code WarmUp}, it saves loading classes rather than compiling them.
 */
final class Rehearsal {
  /** Large enough for every survey of a picture to run. */
  private static final int SIDE = 128;

  private static final int FRAMES = 3;

  private Rehearsal() {}

  /** A command that fails costs only speed later, so their statuses are not looked at. */
  static int run() {
    WarmUp.begin(false);
    try {
      Path folder = Files.createTempDirectory("quell");
      Path clip = writeClip(folder.resolve("clip.y4m"), FRAMES);
      Path raw = folder.resolve("out.y4m");
      Path coded = folder.resolve("out.mp4");
      denoise(clip, raw, "--metrics", folder.resolve("metrics.csv").toString());
      denoise(clip, raw, "--method", "partition");
      denoise(clip, raw, "--preset", "best");
      denoise(clip, coded, "--preset", "fast", "--method", "temporal");
      denoise(coded, folder.resolve("again.mp4"));
      Path png = folder.resolve("still.png");
      Path jpeg = folder.resolve("still.jpg");
      denoise(writeClip(folder.resolve("frame.y4m"), 1), png, "--method", "none");
      denoise(png, jpeg);
      denoise(jpeg, png, "--method", "temporal");
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
      return ExitStatus.DONE.code();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void denoise(Path in, Path out, String... options) {
    List<String> words =
        new ArrayList<>(List.of("denoise", in.toString(), out.toString(), "--overwrite"));
    words.addAll(List.of(options));
    Main.run(words.toArray(String[]::new));
  }

  private static Path writeClip(Path file, int frames) throws IOException {
    Random random = new Random(1);
    try (OutputStream stream = Files.newOutputStream(file)) {
      String header = "YUV4MPEG2 W" + SIDE + " H" + SIDE + " F25:1 Ip A1:1 C420jpeg\n";
      stream.write(header.getBytes(StandardCharsets.US_ASCII));
      byte[] samples = new byte[SIDE * SIDE * 3 / 2];
      for (int frame = 0; frame < frames; frame++) {
        for (int i = 0; i < samples.length; i++) {
          // Without the shading, auto would take this for a graphic.
          samples[i] = (byte) (50 + i % SIDE + random.nextInt(16));
        }
        stream.write("FRAME\n".getBytes(StandardCharsets.US_ASCII));
        stream.write(samples);
      }
    }
    return file;
  }
}
