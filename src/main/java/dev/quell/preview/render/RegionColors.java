package dev.quell.preview.render;

import dev.quell.image.Frame;
import java.awt.Color;
import java.util.Arrays;

/**
 * Tints each region and outlines it. Labels are renumbered in every frame, so a colour by label
 * would flicker; the hue follows the region's mean brightness instead, which changes slowly.
 */
final class RegionColors {
  /** Turns of the colour wheel from black to white: enough to tell close neighbours apart. */
  private static final float TURNS = 3;

  private static final int TINT_WEIGHT = 150;
  private static final int OUTLINE_WEIGHT = 140;
  private static final int[] PALETTE = new int[256];

  static {
    Arrays.setAll(PALETTE, luma -> Color.HSBtoRGB(0.6f + TURNS * luma / 256, 0.7f, 0.95f));
  }

  private double[] sums = new double[0];
  private int[] sizes = new int[0];
  private int[] tints = new int[0];
  private float[] row = new float[0];

  /** The layer {@code under}, which shows {@code frame}, with the regions drawn on it. */
  Layer over(Layer under, Frame frame, int[] labels) {
    int width = frame.format().width();
    chooseTints(frame, labels);
    return (x, y, pixels, count) -> {
      under.read(x, y, pixels, count);
      int above = y > 0 ? width : 0;
      for (int i = 0, at = y * width + x; i < count; i++, at++) {
        int label = labels[at];
        int tinted = PixelKernels.mix(pixels[i], tints[label], TINT_WEIGHT);
        boolean edge = label != labels[at - above] || (x + i > 0 && label != labels[at - 1]);
        pixels[i] = edge ? PixelKernels.mix(tinted, 0, OUTLINE_WEIGHT) : tinted;
      }
    };
  }

  private void chooseTints(Frame frame, int[] labels) {
    int width = frame.format().width();
    int regions = 0;
    for (int label : labels) {
      regions = Math.max(regions, label + 1);
    }
    if (sums.length < regions) {
      sums = new double[Math.max(regions, 2 * sums.length)];
      sizes = new int[sums.length];
      tints = new int[sums.length];
    }
    row = row.length == width ? row : new float[width];
    Arrays.fill(sums, 0, regions, 0);
    Arrays.fill(sizes, 0, regions, 0);
    for (int at = 0; at < labels.length; at += width) {
      frame.samples(0).read(at, row, 0, width);
      for (int x = 0; x < width; x++) {
        sums[labels[at + x]] += row[x];
        sizes[labels[at + x]]++;
      }
    }
    for (int label = 0; label < regions; label++) {
      tints[label] = PALETTE[(int) (sums[label] / Math.max(1, sizes[label])) & 0xFF];
    }
  }
}
