package dev.quell.preview.render;

/** The readable reference, which also finishes the vector kernels' rows. */
final class ScalarPixelKernels implements PixelKernels {
  @Override
  public void appendChannel(
      float[][] rows, ColorMix.Channel mix, int bits, int[] pixels, int count) {
    appendChannel(rows, mix, bits, pixels, 0, count);
  }

  static void appendChannel(
      float[][] rows, ColorMix.Channel mix, int bits, int[] pixels, int from, int to) {
    int peak = (1 << bits) - 1;
    int kept = (1 << (3 * bits)) - 1;
    for (int i = from; i < to; i++) {
      float value =
          rows[0][i] * mix.first()
              + rows[1][i] * mix.second()
              + rows[2][i] * mix.third()
              + mix.offset();
      int level = Math.max(0, Math.min(peak, (int) Math.rint(value)));
      pixels[i] = ((pixels[i] << bits) | level) & kept;
    }
  }

  @Override
  public void blend(int[] first, int[] second, int weight, int[] target, int at, int count) {
    for (int i = 0; i < count; i++) {
      target[at + i] = PixelKernels.mix(first[i], second[i], weight);
    }
  }
}
