package dev.quell.preview.render;

import dev.quell.support.Simd;

/** The row operations that make screen pixels, which are packed as 0x00RRGGBB. */
public interface PixelKernels {
  /** The weight at which {@link #blend} gives its second row alone. */
  int FULL_WEIGHT = 256;

  int RED_AND_BLUE = 0xFF00FF;
  int GREEN = 0x00FF00;

  static PixelKernels best() {
    return Simd.enabled() ? new VectorPixelKernels() : new ScalarPixelKernels();
  }

  /**
   * Shifts one more channel into each pixel: an affine mix of three rows, rounded and clipped to
   * {@code bits}. What was there before the first of three such calls is masked away by the last.
   */
  void appendChannel(float[][] rows, ColorMix.Channel mix, int bits, int[] pixels, int count);

  /** Mixes two rows of pixels; {@code weight} is the second's share of {@link #FULL_WEIGHT}. */
  void blend(int[] first, int[] second, int weight, int[] target, int at, int count);

  /** One pixel of {@link #blend}. Red and blue lie far enough apart to share a multiplication. */
  static int mix(int first, int second, int weight) {
    int rest = FULL_WEIGHT - weight;
    int redAndBlue = (first & RED_AND_BLUE) * rest + (second & RED_AND_BLUE) * weight + 0x800080;
    int green = (first & GREEN) * rest + (second & GREEN) * weight + 0x8000;
    return ((redAndBlue >>> 8) & RED_AND_BLUE) | ((green >>> 8) & GREEN);
  }
}
