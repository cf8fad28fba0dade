package dev.quell.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Small seeded Y4M clips: a dark half and a light half. */
final class TinyClips {
  private static final int WIDTH = 32;
  private static final int HEIGHT = 24;
  private static final int FRAME_BYTES = "FRAME\n".length() + WIDTH * HEIGHT * 3 / 2;

  private TinyClips() {}

  static byte[] bytes(int frames, double sigma) {
    ByteArrayOutputStream clip = new ByteArrayOutputStream();
    String header = "YUV4MPEG2 W" + WIDTH + " H" + HEIGHT + " F25:1 Ip A1:1 C420jpeg\n";
    clip.writeBytes(header.getBytes(US_ASCII));
    Random random = new Random(frames);
    for (int frame = 0; frame < frames; frame++) {
      clip.writeBytes("FRAME\n".getBytes(US_ASCII));
      for (int i = 0; i < WIDTH * HEIGHT * 3 / 2; i++) {
        int luma = i % WIDTH < WIDTH / 2 ? 80 : 170;
        int level = i < WIDTH * HEIGHT ? luma : 128;
        clip.write((int) Math.round(level + sigma * random.nextGaussian()));
      }
    }
    return clip.toByteArray();
  }

  static Path write(Path file, int frames, double sigma) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes(frames, sigma));
  }

  /** The frames in a file, with a fraction if the last is cut short. */
  static double frames(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int header = new String(bytes, US_ASCII).indexOf('\n') + 1;
    return (double) (bytes.length - header) / FRAME_BYTES;
  }

  /** Everything under a folder, hidden or not. */
  static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.skip(1).map(path -> folder.relativize(path).toString()).sorted().toList();
    }
  }
}
