package dev.quell.preview;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntBinaryOperator;

/** Writes small noisy Y4M clips of 160x120 at 10 frames a second. */
public final class Clips {
  static final int WIDTH = 160;
  static final int HEIGHT = 120;

  private Clips() {}

  /** A flat orange, which is 0xC87832 on the screen. */
  public static Path orange(Path file, int frames) throws IOException {
    return write(file, frames, (x, y) -> 133, 85, 168);
  }

  static Path write(Path file, int frames, IntBinaryOperator luma, int cb, int cr)
      throws IOException {
    Random random = new Random(1);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      out.write(ascii("YUV4MPEG2 W" + WIDTH + " H" + HEIGHT + " F10:1 Ip A1:1 C420jpeg\n"));
      for (int frame = 0; frame < frames; frame++) {
        out.write(ascii("FRAME\n"));
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
          out.write(
              (int) Math.round(luma.applyAsInt(i % WIDTH, i / WIDTH) + 8 * random.nextGaussian()));
        }
        for (int i = 0; i < WIDTH * HEIGHT / 2; i++) {
          out.write(i < WIDTH * HEIGHT / 4 ? cb : cr);
        }
      }
    }
    return file;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
