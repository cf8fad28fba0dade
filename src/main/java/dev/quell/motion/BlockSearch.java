package dev.quell.motion;

import static dev.quell.motion.MotionKernels.WINDOW;

import dev.quell.image.Border;
import dev.quell.image.Plane;

/**
 * One worker's search for whole-sample vectors. A block tries what its parents and neighbours
 * found, then walks downhill. Leaving the prediction has a price, so that noise does not steer flat
 * blocks.
 */
final class BlockSearch {
  /** The price of each sample away from the prediction, in noise variances. */
  private static final float NOISE_PRICE = 8;

  /** That price as a fraction of the error, which takes over where no vector fits well. */
  private static final float ERROR_PRICE = 0.01f;

  /** A block that fits badly is trusted less: this share of its error counts as noise. */
  private static final float MISFIT_SHARE = 0.5f;

  /** A slope that promises a step of twice this, in samples, is worth a try. */
  private static final float STEEP = 0.15f;

  private static final MotionKernels KERNELS = MotionKernels.best();
  private static final int MAX_TRIES = 96;
  private static final int MAX_WALK = 6;

  /** How far the coarsest level looks, having no prediction. */
  private static final int FIRST_RANGE = 4;

  private final BlockWindow block = new BlockWindow();
  private final BlockWindow moved = new BlockWindow();
  private final float[] sums = new float[MotionKernels.MOMENTS];
  private final float[] moments = new float[MotionKernels.MOMENTS / WINDOW];
  private final int[] tried = new int[MAX_TRIES];
  private Plane reference = new Plane(1, 1);
  private int tries;
  private int left;
  private int top;
  private float predictedX;
  private float predictedY;
  private float price;
  private int bestX;
  private int bestY;
  private float bestCost;
  private float bestError;

  /** Finds the vectors of some rows of blocks, and the sums that give their sub-pixel parts. */
  void searchRows(
      Level level, Plane current, Plane previous, float noiseVariance, int from, int to) {
    MotionField field = level.field;
    reference = previous;
    price = NOISE_PRICE * noiseVariance;
    int overhang = (WINDOW - field.spacing) / 2;
    for (int row = from; row < to; row++) {
      for (int column = 0; column < field.columns; column++) {
        left = Math.max(0, Math.min(current.width() - WINDOW, column * field.spacing - overhang));
        top = Math.max(0, Math.min(current.height() - WINDOW, row * field.spacing - overhang));
        block.place(current, left, top, 0, 0);
        tries = 0;
        bestCost = Float.POSITIVE_INFINITY;
        int index = row * field.columns + column;
        if (level.parent == null) {
          tryAll();
        } else {
          tryParents(
              level.parent.field,
              (column * field.spacing + field.spacing / 2) / 2,
              (row * field.spacing + field.spacing / 2) / 2);
        }
        if (column > 0) {
          consider(nearest(field.dx[index - 1]), nearest(field.dy[index - 1]));
        }
        if (row > from) {
          consider(
              nearest(field.dx[index - field.columns]), nearest(field.dy[index - field.columns]));
        }
        if (level.parent == null) {
          walk();
        }
        measure();
        for (int step = 0; step < MAX_WALK && stepDownhill(); step++) {
          measure();
        }
        float variance = Math.max(noiseVariance, MISFIT_SHARE * bestError / (WINDOW * WINDOW));
        level.record(
            index,
            bestX,
            bestY,
            predictedX,
            predictedY,
            moment(MotionKernels.XX) / (4 * variance),
            moment(MotionKernels.XY) / (4 * variance),
            moment(MotionKernels.YY) / (4 * variance),
            moment(MotionKernels.XE) / (2 * variance),
            moment(MotionKernels.YE) / (2 * variance));
      }
    }
  }

  private void tryAll() {
    predictedX = 0;
    predictedY = 0;
    consider(0, 0);
    for (int y = -FIRST_RANGE; y <= FIRST_RANGE; y += 2) {
      for (int x = -FIRST_RANGE; x <= FIRST_RANGE; x += 2) {
        consider(x, y);
      }
    }
  }

  /**
   * Tries the parent at (x, y), no motion, and the parents around, one of which is across any edge.
   */
  private void tryParents(MotionField parents, int x, int y) {
    int parent = parents.blockAt(x, y);
    predictedX = 2 * parents.dx[parent];
    predictedY = 2 * parents.dy[parent];
    consider(nearest(predictedX), nearest(predictedY));
    consider(0, 0);
    int row = parent / parents.columns;
    int column = parent - row * parents.columns;
    for (int side = -1; side <= 1; side += 2) {
      int beside = row * parents.columns + Border.clamp(column + side, parents.columns);
      int above = Border.clamp(row + side, parents.rows) * parents.columns + column;
      consider(nearest(2 * parents.dx[beside]), nearest(2 * parents.dy[beside]));
      consider(nearest(2 * parents.dx[above]), nearest(2 * parents.dy[above]));
    }
  }

  private void measure() {
    moved.place(reference, left + bestX, top + bestY, 1, 1);
    KERNELS.moments(block.data, block.at, block.stride, moved.data, moved.at, moved.stride, sums);
    for (int n = 0; n < moments.length; n++) {
      moments[n] = total(n * WINDOW);
    }
  }

  /** Tries the next sample only where the gradient points to it, which saves most of the tries. */
  private boolean stepDownhill() {
    int x = bestX;
    int y = bestY;
    float xe = moment(MotionKernels.XE);
    float ye = moment(MotionKernels.YE);
    if (Math.abs(xe) > STEEP * moment(MotionKernels.XX) + price) {
      consider(xe > 0 ? x + 1 : x - 1, y);
    }
    if (Math.abs(ye) > STEEP * moment(MotionKernels.YY) + price) {
      consider(bestX, ye > 0 ? y + 1 : y - 1);
    }
    return x != bestX || y != bestY;
  }

  /** Rounds faster than {@link Math#round}, which has no instruction of its own on Java 17. */
  private static int nearest(float distance) {
    return (int) Math.rint(distance);
  }

  private float moment(int run) {
    return moments[run / WINDOW];
  }

  private void walk() {
    for (int step = 0; step < MAX_WALK; step++) {
      int x = bestX;
      int y = bestY;
      consider(x - 1, y);
      consider(x + 1, y);
      consider(x, y - 1);
      consider(x, y + 1);
      if (x == bestX && y == bestY) {
        return;
      }
    }
  }

  private void consider(int x, int y) {
    int key = (y << 16) + x;
    for (int n = 0; n < tries; n++) {
      if (tried[n] == key) {
        return;
      }
    }
    tried[tries++] = key;
    moved.place(reference, left + x, top + y, 0, 0);
    KERNELS.squaredError(
        block.data, block.at, block.stride, moved.data, moved.at, moved.stride, sums);
    float error = total(0);
    float distance = Math.abs(x - predictedX) + Math.abs(y - predictedY);
    float cost = error * (1 + ERROR_PRICE * Math.min(distance, 4)) + price * Math.min(distance, 4);
    if (cost < bestCost || tries == 1) {
      bestCost = cost;
      bestError = error;
      bestX = x;
      bestY = y;
    }
  }

  private float total(int at) {
    float even = 0;
    float odd = 0;
    for (int n = 0; n < WINDOW; n += 4) {
      even += sums[at + n] + sums[at + n + 2];
      odd += sums[at + n + 1] + sums[at + n + 3];
    }
    return even + odd;
  }
}
