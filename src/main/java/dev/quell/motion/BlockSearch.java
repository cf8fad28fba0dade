package dev.quell.motion;

import static dev.quell.motion.MotionKernels.WINDOW;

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

  /** The share of the noise that the reference is taken to hold, which is no detail. */
  private static final float REFERENCE_NOISE = 0.1f;

  /** A squared gradient under this many noise variances is too faint to be worth correcting. */
  private static final float FAINT = 1;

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

  /** Whether {@link #bestCost} is known. It is not needed while the first vector has no rival. */
  private boolean priced;

  /** Finds the vectors of a row of blocks, and the sums that give their sub-pixel parts. */
  void searchRow(Level level, Plane current, Plane previous, float noiseVariance, int row) {
    int spacing = level.field.spacing;
    reference = previous;
    price = NOISE_PRICE * noiseVariance;
    top = corner(row, spacing, current.height());
    block.prefetch(current, top);
    moved.prefetch(previous, top);
    for (int column = 0; column < level.field.columns; column++) {
      left = corner(column, spacing, current.width());
      block.place(current, left, top, 0, 0);
      int at = level.fits.index(column, row);
      if (level.parent == null) {
        tryAll();
      } else {
        tryParents(level.parent, column / 2, row / 2);
      }
      if (column > 0) {
        consider(nearest(level.horizontal(at - 1)), nearest(level.vertical(at - 1)));
      }
      if (level.parent == null) {
        walk();
      }
      measure();
      for (int step = 0; step < MAX_WALK && stepDownhill(); step++) {
        measure();
      }
      record(level, at, noiseVariance);
    }
  }

  /** A window keeps a sample off the border, so that a still block's gradient needs no mirror. */
  private static int corner(int block, int spacing, int length) {
    int centred = block * spacing - (WINDOW - spacing) / 2;
    return Math.max(0, Math.min(length - WINDOW - 1, Math.max(1, centred)));
  }

  private void record(Level level, int at, float noiseVariance) {
    float misfit = moment(MotionKernels.EE) * (MISFIT_SHARE / (WINDOW * WINDOW));
    // The moments' gradient is twice the true one.
    float slopeUnit = 0.5f / (misfit > noiseVariance ? misfit : noiseVariance);
    float curvatureUnit = slopeUnit / 2;
    level.record(
        at,
        bestX,
        bestY,
        predictedX,
        predictedY,
        (moment(MotionKernels.XX) + missed(MotionKernels.XX, noiseVariance)) * curvatureUnit,
        moment(MotionKernels.XY) * curvatureUnit,
        (moment(MotionKernels.YY) + missed(MotionKernels.YY, noiseVariance)) * curvatureUnit,
        moment(MotionKernels.XE) * slopeUnit,
        moment(MotionKernels.YE) * slopeUnit);
  }

  /**
   * Central differences miss fine detail, and so understate the error's curvature along an axis. By
   * Taylor's series, a sixth of the squared second difference makes up for that. Such a difference
   * holds 6 times the noise, which must not count.
   */
  private float missed(int run, float noiseVariance) {
    if (moment(run) < FAINT * WINDOW * WINDOW * noiseVariance) {
      return 0;
    }
    moved.place(reference, left + bestX, top + bestY, 1, 1);
    int step = run == MotionKernels.XX ? 1 : moved.stride;
    KERNELS.bends(moved.data, moved.at, moved.stride, step, sums);
    float bends = total(0);
    return 4f / 6 * bends * bends / (bends + 6 * WINDOW * WINDOW * REFERENCE_NOISE * noiseVariance);
  }

  private void start(float x, float y) {
    predictedX = x;
    predictedY = y;
    bestX = nearest(x);
    bestY = nearest(y);
    tried[0] = key(bestX, bestY);
    tries = 1;
    priced = false;
  }

  private void tryAll() {
    start(0, 0);
    for (int y = -FIRST_RANGE; y <= FIRST_RANGE; y += 2) {
      for (int x = -FIRST_RANGE; x <= FIRST_RANGE; x += 2) {
        consider(x, y);
      }
    }
  }

  /** Tries a parent, no motion, and the parents around, one of which is across any edge. */
  private void tryParents(Level parents, int column, int row) {
    BlockFits layout = parents.fits;
    int own = layout.index(Math.min(column, layout.columns - 1), Math.min(row, layout.rows - 1));
    start(2 * parents.horizontal(own), 2 * parents.vertical(own));
    consider(0, 0);
    for (int side = 0; side < 4; side++) {
      int at = own + (side < 2 ? -1 : 1) * (side % 2 == 0 ? 1 : layout.stride);
      consider(nearest(2 * parents.horizontal(at)), nearest(2 * parents.vertical(at)));
    }
  }

  private void measure() {
    moved.place(reference, left + bestX, top + bestY, 1, 1);
    KERNELS.moments(block.data, block.at, block.stride, moved.data, moved.at, moved.stride, sums);
    for (int n = 0; n < moments.length; n++) {
      moments[n] = total(n * WINDOW);
    }
    bestCost = cost(bestX, bestY, moment(MotionKernels.EE));
    priced = true;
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
    int key = key(x, y);
    for (int n = 0; n < tries; n++) {
      if (tried[n] == key) {
        return;
      }
    }
    tried[tries++] = key;
    if (!priced) {
      bestCost = cost(bestX, bestY, error(bestX, bestY));
      priced = true;
    }
    float cost = cost(x, y, error(x, y));
    if (cost < bestCost) {
      bestCost = cost;
      bestX = x;
      bestY = y;
    }
  }

  private static int key(int x, int y) {
    return (y << 16) + x;
  }

  private float error(int x, int y) {
    moved.place(reference, left + x, top + y, 0, 0);
    KERNELS.squaredError(
        block.data, block.at, block.stride, moved.data, moved.at, moved.stride, sums);
    return total(0);
  }

  private float cost(int x, int y, float error) {
    float distance = Level.within(Math.abs(x - predictedX) + Math.abs(y - predictedY), 4);
    return error + (ERROR_PRICE * error + price) * distance;
  }

  /** Adds a run as a tree, whose branches the processor can add at once. */
  private float total(int at) {
    float[] s = sums;
    float first =
        ((s[at] + s[at + 1]) + (s[at + 2] + s[at + 3]))
            + ((s[at + 4] + s[at + 5]) + (s[at + 6] + s[at + 7]));
    float second =
        ((s[at + 8] + s[at + 9]) + (s[at + 10] + s[at + 11]))
            + ((s[at + 12] + s[at + 13]) + (s[at + 14] + s[at + 15]));
    return first + second;
  }
}
