package dev.quell.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A 4:2:0 Y4M clip with a dark half and a light half, and grain that is known.
 *
 * @param frames the planes of each frame, on the 0-255 scale
 */
record GrainClip(int bits, List<double[][]> frames) {
  static final int WIDTH = 192;
  static final int HEIGHT = 128;
  private static final int REACH = 4;

  /**
   * Some frames that look alike.
   *
   * @param flipped whether the light half is on the left
   * @param dark luma's deviation in the dark half
   * @param blur the deviation of the Gaussian that makes grain coarse, or 0 for white grain
   */
  record Shot(int length, boolean flipped, double dark, double light, double colour, double blur) {}

  static GrainClip of(int bits, Shot... shots) {
    Random random = new Random(bits);
    List<double[][]> frames = new ArrayList<>();
    for (Shot shot : shots) {
      for (int n = 0; n < shot.length(); n++) {
        double[][] planes = new double[3][];
        for (int p = 0; p < 3; p++) {
          int width = width(p);
          planes[p] = grain(width, size(p) / width, shot.blur(), random);
          for (int i = 0; i < size(p); i++) {
            boolean dark = (i % width < width / 2) != shot.flipped();
            double deviation = p > 0 ? shot.colour() : dark ? shot.dark() : shot.light();
            planes[p][i] = (p > 0 ? 128 : dark ? 70 : 170) + deviation * planes[p][i];
          }
        }
        frames.add(planes);
      }
    }
    return new GrainClip(bits, frames);
  }

  static GrainClip read(Path file, int bits) throws IOException {
    String bytes = Files.readString(file, ISO_8859_1);
    List<double[][]> frames = new ArrayList<>();
    for (int at = bytes.indexOf('\n') + 1; at < bytes.length(); ) {
      at = bytes.indexOf('\n', at) + 1;
      double[][] planes = {new double[size(0)], new double[size(1)], new double[size(2)]};
      for (double[] plane : planes) {
        for (int i = 0; i < plane.length; i++) {
          int sample = bytes.charAt(at++) + (bits > 8 ? bytes.charAt(at++) << 8 : 0);
          plane[i] = Math.scalb((double) sample, 8 - bits);
        }
      }
      frames.add(planes);
    }
    return new GrainClip(bits, frames);
  }

  Path write(Path file) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String colour = bits > 8 ? "420p" + bits : "420jpeg";
    String header = "YUV4MPEG2 W" + WIDTH + " H" + HEIGHT + " F25:1 Ip A1:1 C" + colour + "\n";
    out.writeBytes(header.getBytes(ISO_8859_1));
    for (double[][] planes : frames) {
      out.writeBytes("FRAME\n".getBytes(ISO_8859_1));
      for (double level : Arrays.stream(planes).flatMapToDouble(Arrays::stream).toArray()) {
        int sample = (int) Math.round(Math.scalb(level, bits - 8));
        out.write(sample);
        if (bits > 8) {
          out.write(sample >> 8);
        }
      }
    }
    return Files.write(file, out.toByteArray());
  }

  /**
   * The mean product of samples that lie {@code dx} and {@code dy} apart, about their mean, well
   * inside one half of some frames.
   */
  double covariance(int from, int to, int plane, int half, int dx, int dy) {
    int width = width(plane);
    double sum = 0;
    double products = 0;
    int count = 0;
    for (double[][] planes : frames.subList(from, to)) {
      for (int i = 0; i < size(plane) - dy * width; i++) {
        int x = i % width - half * width / 2;
        if (x >= REACH && x < width / 2 - REACH) {
          double here = planes[plane][i];
          double there = planes[plane][i + dy * width + dx];
          sum += (here + there) / 2;
          products += here * there;
          count++;
        }
      }
    }
    return products / count - Math.pow(sum / count, 2);
  }

  /** Grain with a deviation of 1. */
  private static double[] grain(int width, int height, double blur, Random random) {
    double[] grain = new double[width * height];
    Arrays.setAll(grain, i -> random.nextGaussian());
    return blur == 0 ? grain : blurred(blurred(grain, 1, blur), width, blur);
  }

  private static double[] blurred(double[] samples, int step, double blur) {
    double[] weights = new double[2 * REACH + 1];
    Arrays.setAll(weights, k -> Math.exp(-Math.pow((k - REACH) / blur, 2) / 2));
    double norm = Math.sqrt(Arrays.stream(weights).map(weight -> weight * weight).sum());
    double[] result = new double[samples.length];
    for (int i = 0; i < samples.length; i++) {
      for (int k = 0; k < weights.length; k++) {
        result[i] += weights[k] / norm * samples[(i + k * step) % samples.length];
      }
    }
    return result;
  }

  private static int width(int plane) {
    return plane == 0 ? WIDTH : WIDTH / 2;
  }

  private static int size(int plane) {
    return WIDTH * HEIGHT / (plane == 0 ? 1 : 4);
  }
}
