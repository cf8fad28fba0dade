package dev.quell.api;

import java.util.Random;

/**
 * A noisy picture whose left half is dark and whose right half is light, unlike in each channel.
 */
final class Steps {
  static final int WIDTH = 61;
  static final int HEIGHT = 48;
  static final double SIGMA = 12;

  private Steps() {}

  static int truth(int x, int channel) {
    return (x < WIDTH / 2 ? 50 : 150) + 25 * channel;
  }

  static int noisy(int x, int channel, Random random) {
    return (int) Math.max(0, Math.min(255, truth(x, channel) + SIGMA * random.nextGaussian()));
  }

  static byte[] luma(int stride, Random random) {
    byte[] luma = new byte[(HEIGHT - 1) * stride + WIDTH];
    for (int i = 0; i < luma.length; i++) {
      luma[i] = (byte) noisy(i % stride, 0, random);
    }
    return luma;
  }

  /** A level on the 0-255 scale. */
  interface Levels {
    double at(int x, int y, int channel);
  }

  /** The root mean square distance from the truth. */
  static double error(int channels, Levels levels) {
    double squares = 0;
    for (int i = 0; i < WIDTH * HEIGHT * channels; i++) {
      int x = i / channels % WIDTH;
      squares +=
          Math.pow(levels.at(x, i / channels / WIDTH, i % channels) - truth(x, i % channels), 2);
    }
    return Math.sqrt(squares / (WIDTH * HEIGHT * channels));
  }

  static double error(byte[] luma, int stride) {
    return error(1, (x, y, channel) -> luma[y * stride + x] & 0xFF);
  }
}
