package dev.quell.repair;

import dev.quell.image.Plane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How the exposure of a plane changed from one frame to the next. A sample of value v at (x, y),
 * where both run from -1 to 1, changes by the sum of the coefficients times these terms: 1, (v -
 * mean) / 64, and v / 128 times each of x, y, xy, x² - 1/3 and y² - 1/3. So there is an offset, a
 * gain, and a gain that is uneven across the frame.
 */
final class ExposureChange {
  static final int TERMS = 7;

  private static final RepairKernels KERNELS = RepairKernels.best();
  private static final float CONTRAST_UNIT = 64, GAIN_UNIT = 128;
  private static final int BLOCKS_DOWN = 20, ROUNDS = 5;

  /** Beyond these values, a block that did not change at all is a black bar, or is clipped. */
  private static final float BLACK = 17.5f, WHITE = 234;

  final float[] coefficients = new float[TERMS];

  /** The variance of each coefficient's error. */
  final float[] variances = new float[TERMS];

  private float mean = GAIN_UNIT;
  private float floor = Float.NEGATIVE_INFINITY;
  private float ceiling = Float.POSITIVE_INFINITY;

  /** A block's centre, its mean in both frames, the change of that, and the misfit within it. */
  private record Block(float x, float y, float value, float change, float misfit) {}

  /** Fits the change from a reference that is aligned with the plane. */
  ExposureChange(Plane plane, Plane reference) {
    List<Block> blocks = measure(plane, reference);
    if (blocks.size() > 2 * TERMS) {
      mean = (float) blocks.stream().mapToDouble(Block::value).average().orElseThrow();
      fit(blocks);
    }
  }

  /** Takes a change with other coefficients out of a plane that is like the one measured. */
  void undo(float[] amounts, Plane plane) {
    int width = plane.width();
    float[] xs = new float[width];
    for (int x = 0; x < width; x++) {
      xs[x] = position(x + 0.5f, width);
    }
    float offset = amounts[0] - amounts[1] * mean / CONTRAST_UNIT;
    float[] gain = new float[3];
    for (int row = 0; row < plane.height(); row++) {
      float y = position(row + 0.5f, plane.height());
      float uneven = amounts[3] * y - amounts[5] / 3 + amounts[6] * (y * y - 1f / 3);
      gain[0] = amounts[1] / CONTRAST_UNIT + uneven / GAIN_UNIT;
      gain[1] = (amounts[2] + amounts[4] * y) / GAIN_UNIT;
      gain[2] = amounts[5] / GAIN_UNIT;
      KERNELS.expose(plane.data(), row * width, xs, gain, offset, floor, ceiling, 0);
    }
  }

  private static float position(float at, int size) {
    return 2 * at / size - 1;
  }

  private List<Block> measure(Plane plane, Plane reference) {
    int width = plane.width();
    int side = Math.max(4, Math.min(width, plane.height()) / BLOCKS_DOWN);
    List<Block> blocks = new ArrayList<>();
    float[][] sums = new float[3][width];
    for (int top = 0; top + side <= plane.height(); top += side) {
      for (float[] sum : sums) {
        Arrays.fill(sum, 0);
      }
      for (int y = top; y < top + side; y++) {
        KERNELS.compare(plane.data(), reference.data(), y * width, sums, 0);
      }
      for (int left = 0; left + side <= width; left += side) {
        float[] means = new float[sums.length];
        for (int n = 0; n < means.length; n++) {
          for (int x = left; x < left + side; x++) {
            means[n] += sums[n][x];
          }
          means[n] /= side * side;
        }
        float value = means[0] - means[1] / 2;
        if (means[2] < 0.01f && value < BLACK) {
          floor = Math.max(floor, value + 0.5f);
        } else if (means[2] < 0.01f && value > WHITE) {
          ceiling = Math.min(ceiling, value - 0.5f);
        } else {
          float x = position(left + side / 2f, width);
          float y = position(top + side / 2f, plane.height());
          blocks.add(new Block(x, y, value, means[1], means[2] - means[1] * means[1]));
        }
      }
    }
    return blocks;
  }

  /** Least squares, reweighted so that blocks in which something else changed drop out. */
  private void fit(List<Block> blocks) {
    int count = blocks.size();
    float[][] terms = new float[count][];
    float[] errors = new float[count];
    float[] scratch = new float[count];
    for (int n = 0; n < count; n++) {
      terms[n] = terms(blocks.get(n));
      errors[n] = blocks.get(n).change();
      scratch[n] = blocks.get(n).misfit();
    }
    float usualMisfit = 0.1f + Math.max(0, Robust.median(scratch, count));
    coefficients[0] = Robust.median(errors, count);
    for (int round = 0; round < ROUNDS; round++) {
      for (int n = 0; n < count; n++) {
        errors[n] = blocks.get(n).change();
        for (int k = 0; k < TERMS; k++) {
          errors[n] -= coefficients[k] * terms[n][k];
        }
      }
      float scale = 0.02f + Robust.sigma(errors.clone(), count);
      double[][] normal = new double[TERMS][TERMS + 1];
      for (int n = 0; n < count; n++) {
        float outlying = 1 + errors[n] * errors[n] / (9 * scale * scale);
        float fits = Math.min(1, 2 * usualMisfit / (usualMisfit + blocks.get(n).misfit()));
        double weight = fits / (outlying * outlying * scale * scale);
        for (int k = 0; k < TERMS; k++) {
          for (int j = 0; j < TERMS; j++) {
            normal[k][j] += weight * terms[n][k] * terms[n][j];
          }
          normal[k][TERMS] += weight * terms[n][k] * blocks.get(n).change();
        }
      }
      solve(normal);
    }
  }

  private float[] terms(Block block) {
    float x = block.x();
    float y = block.y();
    float gain = block.value() / GAIN_UNIT;
    return new float[] {
      1,
      (block.value() - mean) / CONTRAST_UNIT,
      gain * x,
      gain * y,
      gain * x * y,
      gain * (x * x - 1f / 3),
      gain * (y * y - 1f / 3)
    };
  }

  /** Gauss-Jordan inversion in place, which leaves the solution in the last column. */
  private void solve(double[][] normal) {
    for (int k = 0; k < TERMS; k++) {
      // A level picture cannot show a gain, and this keeps such a term near zero.
      normal[k][k] += 0.01 + (k == 0 ? 0 : 1e-4 * normal[0][0]);
    }
    for (int k = 0; k < TERMS; k++) {
      double inverse = 1 / normal[k][k];
      normal[k][k] = 1;
      for (int j = 0; j <= TERMS; j++) {
        normal[k][j] *= inverse;
      }
      for (int row = 0; row < TERMS; row++) {
        if (row != k) {
          double factor = normal[row][k];
          normal[row][k] = 0;
          for (int j = 0; j <= TERMS; j++) {
            normal[row][j] -= factor * normal[k][j];
          }
        }
      }
    }
    for (int k = 0; k < TERMS; k++) {
      coefficients[k] = (float) normal[k][TERMS];
      variances[k] = (float) normal[k][k];
    }
  }
}
