package dev.quell.method.texture;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;

/** Generated scenes for the tests, the benchmark and the manual's picture. */
final class Patterns {
  private Patterns() {}

  /** A whorl of ridges on the left, cloth on the right, and a plain disc across both. */
  static Plane sampler(int width, int height) {
    return TestPlanes.of(
        width,
        height,
        (x, y) -> {
          if (Math.hypot(x - 0.55 * width, y - 0.68 * height) < 0.2 * height) {
            return 185 - 40.0 * y / height;
          }
          if (x < 0.55 * width + 6 * Math.sin(y / 25.0)) {
            double radius = Math.hypot(x - 0.25 * width, 0.8 * (y - 0.35 * height));
            return 125 + 40 * Math.sin(0.85 * radius + 2 * Math.sin(x / 17.0) * Math.cos(y / 21.0));
          }
          return 90 + 25 * Math.sin(1.1 * x + 0.8 * y + 5 * Math.sin(y / 22.0));
        });
  }
}
