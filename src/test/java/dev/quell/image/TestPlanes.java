package dev.quell.image;

import java.util.Random;

/** Seeded planes and a measure of error, for tests and benchmarks. */
public final class TestPlanes {
  private TestPlanes() {}

  public interface Shader {
    double at(int x, int y);
  }

  public static Plane of(int width, int height, Shader shader) {
    Plane plane = new Plane(width, height);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        plane.set(x, y, (float) shader.at(x, y));
      }
    }
    return plane;
  }

  public static Plane uniform(int width, int height, long seed) {
    Random random = new Random(seed);
    return of(width, height, (x, y) -> 255 * random.nextDouble());
  }

  public static Plane noisy(Plane clean, double sigma, long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    return of(
        clean.width(), clean.height(), (x, y) -> clean.get(x, y) + sigma * random.nextGaussian());
  }

  public static double psnr(Plane clean, Plane test) {
    double sum = 0;
    for (int i = 0; i < clean.data().length; i++) {
      sum += Math.pow(clean.data()[i] - test.data()[i], 2);
    }
    return 10 * Math.log10(255.0 * 255 * clean.data().length / sum);
  }
}
