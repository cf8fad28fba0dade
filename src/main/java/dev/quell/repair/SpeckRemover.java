package dev.quell.repair;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import java.util.Arrays;

/**
 * Finds the blobs of a picture that are brighter, or darker, than both references, has each one
 * judged, and fills those that are damage. The strongest go first.
 */
final class SpeckRemover {
  private static final RepairKernels KERNELS = RepairKernels.best();

  /** A blob starts at an excess of so many levels, and so many sigmas of the references' error. */
  private static final float LEAST_SEED = 8, SEED_SIGMAS = 2.5f;

  /** It spreads down to this share of its peak, or to so many sigmas. */
  private static final float EDGE_SHARE = 0.22f, EDGE_SIGMAS = 1;

  /** A blob has a soft edge if the samples around it have this share of its excess. */
  private static final float SOFT_EDGE = 0.05f;

  /** A blob of more than one in so many samples is a change of light, or something passing. */
  private static final int SAMPLES_PER_BLOB = 50;

  /** The log odds of damage at which a blob is filled, and at which it is reported. */
  private static final float LIKELY = -0.3f, PLAIN = 0.5f;

  private final Aligner first;
  private final Aligner second;
  private final float[] excess;
  private final Patch patch;
  private final Patch colourPatch;
  private long[] seeds = new long[1024];
  private int plainSpecks;

  SpeckRemover(Picture shape, Aligner first, Aligner second) {
    this.first = first;
    this.second = second;
    Plane colour = shape.plane(shape.planeCount() - 1);
    excess = new float[shape.luma().data().length];
    patch = new Patch(shape.luma().width(), shape.luma().height());
    colourPatch = new Patch(colour.width(), colour.height());
  }

  /**
   * Mends a picture with which both references are aligned, and returns whether it changed.
   *
   * @param between whether one reference is earlier and the other later
   */
  boolean remove(Picture picture, boolean between) {
    float[] luma = picture.luma().data();
    KERNELS.excess(luma, first.plane(0).data(), second.plane(0).data(), excess, 0, luma.length);
    float sigma = errorSigma(luma);
    SpeckJudge judge = new SpeckJudge(picture.luma(), first, second, between, sigma);
    boolean changed = false;
    plainSpecks = 0;
    for (int n = findSeeds(Math.max(LEAST_SEED, SEED_SIGMAS * sigma)) - 1; n >= 0; n--) {
      int seed = (int) seeds[n];
      if (excess[seed] != 0) {
        changed |= mendBlob(picture, seed, sigma, judge);
      }
    }
    return changed;
  }

  /** How many blobs of the last picture were plainly damage. */
  int plainSpecks() {
    return plainSpecks;
  }

  private boolean mendBlob(Picture picture, int seed, float sigma, SpeckJudge judge) {
    float sign = Math.signum(excess[seed]);
    float edge = Math.max(EDGE_SHARE * sign * excess[seed], EDGE_SIGMAS * sigma);
    patch.clear();
    patch.add(seed);
    int hole = patch.flood(sample -> sign * excess[sample] > edge);
    boolean damage = false;
    if (hole <= excess.length / SAMPLES_PER_BLOB) {
      patch.surround();
      float contrast = patch.mean(excess, 0, hole);
      float odds = judge.logOdds(patch, contrast, LIKELY);
      damage = odds > LIKELY;
      plainSpecks += odds > PLAIN ? 1 : 0;
      int soft =
          patch.mean(excess, hole, patch.end(1)) / contrast > SOFT_EDGE ? patch.end(1) : hole;
      if (damage) {
        hole = soft;
        fill(picture, hole);
      }
    }
    for (int place = 0; place < hole; place++) {
      excess[patch.sample(place)] = 0;
    }
    return damage;
  }

  private void fill(Picture picture, int hole) {
    Plane luma = picture.luma();
    Inpainting.fill(patch, hole, luma.data(), first.plane(0).data(), second.plane(0).data());
    if (picture.planeCount() == 1) {
      return;
    }
    Plane colour = picture.plane(1);
    colourPatch.clear();
    for (int place = 0; place < hole; place++) {
      int x = patch.sample(place) % luma.width() * colour.width() / luma.width();
      int y = patch.sample(place) / luma.width() * colour.height() / luma.height();
      colourPatch.add(y * colour.width() + x);
    }
    colourPatch.surround();
    for (int p = 1; p < picture.planeCount(); p++) {
      float[] plane = picture.plane(p).data();
      Inpainting.fill(
          colourPatch, colourPatch.end(0), plane, first.plane(p).data(), second.plane(p).data());
    }
  }

  /** How far the references' mean usually is from the picture, outside level bars. */
  private float errorSigma(float[] luma) {
    float[] a = first.plane(0).data();
    float[] b = second.plane(0).data();
    int step = (luma.length / 4096) | 1;
    float[] errors = new float[luma.length / step + 1];
    int count = 0;
    for (int at = 0; at < luma.length; at += step) {
      errors[count] = luma[at] - (a[at] + b[at]) / 2;
      count += Math.abs(errors[count]) > 0.01f ? 1 : 0;
    }
    return Math.max(1, count > errors.length / 4 ? Robust.sigma(errors, count) : 0);
  }

  /** Lists the samples with more than some excess, the weakest first. */
  private int findSeeds(float least) {
    int count = 0;
    for (int at = 0; at < excess.length; at++) {
      at = KERNELS.nextBeyond(excess, at, excess.length, least);
      if (at < excess.length) {
        if (count == seeds.length) {
          seeds = Arrays.copyOf(seeds, 2 * count);
        }
        seeds[count++] = ((long) Float.floatToIntBits(Math.abs(excess[at])) << Integer.SIZE) | at;
      }
    }
    Arrays.sort(seeds, 0, count);
    return count;
  }
}
