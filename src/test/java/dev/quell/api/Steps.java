package dev.quell.api;

import dev.quell.api.YuvFormat.Sampling;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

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

  /** Planar frames in which each plane is its channel's picture, cut off at the plane's size. */
  static List<byte[]> clip(YuvFormat format, int count) {
    Random random = new Random(count);
    List<byte[]> frames = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      ByteArrayOutputStream frame = new ByteArrayOutputStream();
      for (int plane = 0; plane < (format.sampling() == Sampling.GRAY ? 1 : 3); plane++) {
        for (int i = 0; i < size(format, plane); i++) {
          int sample = noisy(i % width(format, plane), plane, random) * peak(format) / 255;
          frame.write(sample);
          if (format.bits() > 8) {
            frame.write(sample >> 8);
          }
        }
      }
      frames.add(frame.toByteArray());
    }
    return frames;
  }

  /** The root mean square distance from the truth, in a plane of a frame like those. */
  static double error(byte[] frame, YuvFormat format, int plane) {
    int start = IntStream.range(0, plane).map(before -> size(format, before)).sum();
    double squares = 0;
    for (int i = 0; i < size(format, plane); i++) {
      int at = start + i;
      int sample =
          format.bits() > 8
              ? (frame[2 * at] & 0xFF) + 256 * (frame[2 * at + 1] & 0xFF)
              : frame[at] & 0xFF;
      squares +=
          Math.pow(sample * 255.0 / peak(format) - truth(i % width(format, plane), plane), 2);
    }
    return Math.sqrt(squares / size(format, plane));
  }

  private static int width(YuvFormat format, int plane) {
    return plane == 0 || format.sampling() == Sampling.YUV444 ? WIDTH : (WIDTH + 1) / 2;
  }

  private static int size(YuvFormat format, int plane) {
    boolean halved = plane > 0 && format.sampling() == Sampling.YUV420;
    return width(format, plane) * (halved ? HEIGHT / 2 : HEIGHT);
  }

  private static int peak(YuvFormat format) {
    return (1 << format.bits()) - 1;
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
