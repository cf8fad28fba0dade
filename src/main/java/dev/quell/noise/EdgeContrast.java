package dev.quell.noise;

import dev.quell.image.Raster;
import java.util.Arrays;

/**
 * The heights of the edges that stand out of a plane's noise. Both are 0 if none does.
 *
 * @param weak the lower quartile: a robust stand-in for the smallest step between regions, c
 * @param strong the height that a tenth of the edges exceed
 * @param soft whether edges are mostly ramps, as after anti-aliasing or a lens, or come in every
 *     height, as in a photograph
 */
public record EdgeContrast(float weak, float strong, boolean soft) {
  /** An edge is the difference of two means of DEPTH by BREADTH samples, one sample apart. */
  private static final int DEPTH = 3;

  private static final int BREADTH = 3;

  /** The positions tried along each axis, whatever the plane's size. */
  private static final int POSITIONS = 6000;

  /** The least height that counts, in standard deviations of that difference. */
  private static final double SIGNIFICANCE = 3.8;

  /** Fewer edges than this share of the positions can be chance. */
  private static final double CHANCE = 0.001;

  /** The rise beside an edge's steepest step, over that step: 0 if sharp, 1/3 if anti-aliased. */
  private static final double RAMP = 0.12;

  /** Measures along a few evenly spaced rows and columns. */
  public static EdgeContrast of(Raster plane, PlaneNoise noise) {
    double deviation = noise.sigma() * Math.sqrt(2 * noise.power(0.1, 0.1) / (DEPTH * BREADTH));
    Survey survey = new Survey(plane, (float) Math.max(0.5, SIGNIFICANCE * deviation));
    survey.scan(plane.width(), plane.height(), 1, 0);
    survey.scan(plane.height(), plane.width(), 0, 1);
    int count = survey.count;
    if (count <= 1 + CHANCE * survey.tried) {
      return new EdgeContrast(0, 0, false);
    }
    float weak = survey.ranked(count / 4);
    float strong = survey.ranked(count * 9 / 10);
    boolean shaded = weak < 2 * survey.least && strong > 2 * weak;
    return new EdgeContrast(weak, strong, shaded || survey.flanks > RAMP * survey.steepest);
  }

  private static final class Survey {
    final Raster plane;
    final float least;
    float[] heights = new float[256];
    int count;
    int tried;
    double steepest;
    double flanks;

    Survey(Raster plane, float least) {
      this.plane = plane;
      this.least = least;
    }

    /** Positive floats sort as their bits do. */
    float ranked(int rank) {
      int[] bits = new int[count];
      for (int n = 0; n < count; n++) {
        bits[n] = Float.floatToRawIntBits(heights[n]);
      }
      return Float.intBitsToFloat(Ranks.select(bits, count, rank));
    }

    /** Follows lines that go a step {@code right} or a step {@code down}. */
    void scan(int length, int lines, int right, int down) {
      int wanted = Math.min(lines / BREADTH, Math.max(4, POSITIONS / length));
      float[] sums = new float[length + 1];
      for (int n = 0; n < wanted; n++) {
        int line = (int) ((n + 0.5) * (lines - BREADTH) / wanted);
        for (int i = 0, x = line * down, y = line * right; i < length; i++, x += right, y += down) {
          sums[i + 1] =
              sums[i]
                  + plane.get(x, y)
                  + plane.get(x + down, y + right)
                  + plane.get(x + 2 * down, y + 2 * right);
        }
        collectPeaks(sums);
      }
    }

    /** Keeps the greatest height of each stretch that rises, or falls, significantly. */
    private void collectPeaks(float[] sums) {
      float peak = 0;
      int place = 0;
      for (int i = DEPTH; i + DEPTH + 1 < sums.length; i++, tried++) {
        float step =
            (sums[i + DEPTH + 1] - sums[i + 1] - sums[i] + sums[i - DEPTH]) / (DEPTH * BREADTH);
        if (peak != 0 && step * Math.signum(peak) < least / 2) {
          if (count == heights.length) {
            heights = Arrays.copyOf(heights, 2 * count);
          }
          heights[count++] = Math.abs(peak);
          measureRamp(sums, place, Math.signum(peak));
          peak = 0;
        }
        if (Math.abs(step) > least && Math.abs(step) > Math.abs(peak)) {
          peak = step;
          place = i;
        }
      }
    }

    private void measureRamp(float[] sums, int middle, float sign) {
      int at = sign * rise(sums, middle) > sign * rise(sums, middle + 1) ? middle : middle + 1;
      steepest += sign * rise(sums, at);
      flanks += sign * (rise(sums, at - 1) + rise(sums, at + 1));
    }

    /** From the sample before to this one. */
    private static float rise(float[] sums, int at) {
      return sums[at + 1] - 2 * sums[at] + sums[at - 1];
    }
  }
}
