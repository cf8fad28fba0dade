package dev.quell.image;

import java.util.Random;

/** Seeded scenes that are known between samples too, so that any motion of them is exact. */
public final class TestFootage {
  private static final int WAVES = 40;
  private final double[][] waves = new double[WAVES][];

  /** Waves whose amplitude falls with frequency, as in a photograph. */
  public TestFootage(long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    for (int n = 0; n < WAVES; n++) {
      double frequency = 0.02 * Math.pow(50, (double) n / WAVES);
      double angle = 2 * Math.PI * random.nextDouble();
      waves[n] =
          new double[] {
            frequency * Math.cos(angle),
            frequency * Math.sin(angle),
            7 * random.nextDouble(),
            1.2 / Math.pow(frequency, 0.6)
          };
    }
  }

  /** The scene from a corner at (left, top). Detail fades out in places, as over a sky. */
  public Plane view(int width, int height, double left, double top) {
    return TestPlanes.of(width, height, (x, y) -> at(x + left, y + top));
  }

  /** Level squares with sharp edges, as in a code. */
  public static Plane graphic(int width, int height) {
    return TestPlanes.of(width, height, (x, y) -> (x / 45 * 7 + y / 45 * 3) % 5 < 2 ? 60 : 190);
  }

  /** An 8-bit gray frame. */
  public static Frame frameOf(Plane plane) {
    Frame frame = new Frame(FrameFormat.gray(plane.width(), plane.height(), 8));
    frame.samples(0).write(0, plane.data(), 0, plane.data().length);
    return frame;
  }

  public static Plane planeOf(Frame frame, int index) {
    Plane plane = new Plane(frame.format().planeWidth(index), frame.format().planeHeight(index));
    frame.samples(index).read(0, plane.data(), 0, plane.data().length);
    return plane;
  }

  private double at(double x, double y) {
    double detail = Math.max(0, Math.min(1, 0.7 + 1.5 * Math.sin(x / 29 + y / 41)));
    double sum = 128;
    for (int n = 0; n < WAVES; n++) {
      double[] wave = waves[n];
      sum +=
          (n < WAVES / 3 ? 0.7 : 1.5 * detail)
              * wave[3]
              * Math.sin(wave[0] * x + wave[1] * y + wave[2]);
    }
    return sum;
  }
}
