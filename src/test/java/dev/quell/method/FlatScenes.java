package dev.quell.method;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.noise.NoiseProfile;
import dev.quell.support.Workers;
import java.util.Random;

/** Piecewise constant pictures, and short ways to denoise them. */
public final class FlatScenes {
  private FlatScenes() {}

  /** Random modules of 8 pixels inside a light border of two. */
  public static Plane code(int modules, double dark, double light, long seed) {
    Plane bits = TestPlanes.uniform(modules, modules, seed);
    return TestPlanes.of(
        8 * (modules + 4),
        8 * (modules + 4),
        (x, y) -> {
          int column = x / 8 - 2;
          int row = y / 8 - 2;
          boolean inside = Math.min(column, row) >= 0 && Math.max(column, row) < modules;
          return inside && bits.get(column, row) < 128 ? dark : light;
        });
  }

  public static PictureDenoiser denoiser(Method method, String settings) {
    return method.create(TestSettings.parameters(settings), Workers.serial());
  }

  /** Denoises the next gray picture of a stream. */
  public static Plane next(PictureDenoiser denoiser, Plane plane, double sigma) {
    Picture clean = Picture.of(plane).blank();
    denoiser.denoise(Input.of(Picture.of(plane), NoiseProfile.white(1, sigma)), clean);
    return clean.luma();
  }

  /** Samples about a level, with a NaN now and then, as kernels meet them in a margin. */
  public static float[] samples(int count, long seed) {
    Random random = new Random(seed);
    float[] samples = new float[count];
    for (int i = 0; i < count; i++) {
      samples[i] = random.nextInt(40) == 0 ? Float.NaN : (float) (100 + 20 * random.nextGaussian());
    }
    return samples;
  }

  /** Values from {@code least} to {@code most}. */
  public static float[] between(int count, float least, float most, long seed) {
    Random random = new Random(seed);
    return TestPlanes.of(count, 1, (x, y) -> least + (most - least) * random.nextFloat()).data();
  }
}
