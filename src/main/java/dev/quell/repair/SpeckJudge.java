package dev.quell.repair;

import dev.quell.image.Border;
import dev.quell.image.Plane;
import dev.quell.motion.MotionField;

/**
 * Tells damage from noise, and from a real thing whose motion was lost. The weights are a logistic
 * regression on specks, hairs, blotches and dropouts drawn over twelve clips and then encoded, in
 * which harm to the scene counted three times as much as damage left, and five times in a clean
 * clip.
 */
final class SpeckJudge {
  /** The log odds of a blob that is surely no damage. */
  private static final float NEVER = Float.NEGATIVE_INFINITY;

  /** A blob's contrast, times the fourth root of its area, must be so many sigmas. */
  private static final float LEAST_SIGMAS = 4;

  /** Its squared contrast must be so many times the better reference's error around it. */
  private static final float LEAST_FIT = 2.5f;

  /** This share of its contrast must show within the frame, against its own ring. */
  private static final float LEAST_VISIBLE = 0.1f;

  /** A blob that both references hold nearby, within this share of its squared contrast, moves. */
  private static final float FOUND = 0.12f;

  /** Up to this area, a larger blob is more likely to be damage. */
  private static final int LARGE = 60;

  /** The best of many shifts fits about this many times better than it deserves. */
  private static final float CHANCE_FIT = 2;

  /** How far from the estimated motion a blob is looked for. */
  private static final int REACH = 14;

  /** The most samples of a blob, and of its ring, that a search compares. */
  private static final int PROBES = 32;

  private final Plane luma;
  private final Aligner first;
  private final Aligner second;
  private final boolean between;
  private final float noise;

  /**
   * A judge for one picture, with which two references are aligned.
   *
   * @param between whether one reference is earlier and the other later
   * @param sigma the references' usual error
   */
  SpeckJudge(Plane luma, Aligner first, Aligner second, boolean between, float sigma) {
    this.luma = luma;
    this.first = first;
    this.second = second;
    this.between = between;
    noise = sigma * sigma;
  }

  /**
   * The log odds that a blob is damage. Its ring is the patch's outer layers.
   *
   * @param contrast its mean excess over both references, with its sign
   * @param least odds below which the exact figure is of no interest
   */
  float logOdds(Patch patch, float contrast, float least) {
    float[] now = luma.data();
    float[] a = first.plane(0).data();
    float[] b = second.plane(0).data();
    int area = patch.end(0);
    int ring = patch.end(1);
    int end = patch.end(Patch.LAYERS - 1);
    float power = contrast * contrast;
    float misfitA = patch.distance(now, a, ring, end);
    float misfitB = patch.distance(now, b, ring, end);
    float inside = patch.mean(now, 0, area);
    if (power * Math.sqrt(area) < LEAST_SIGMAS * LEAST_SIGMAS * noise
        || power < LEAST_FIT * Math.min(misfitA, misfitB)
        || (inside - patch.mean(now, ring, end)) / contrast < LEAST_VISIBLE) {
      return NEVER;
    }
    if (area >= LARGE) {
      // A blotch drags its blocks' vectors astray, so its ring is matched again by itself.
      misfitA = Math.min(misfitA, CHANCE_FIT * bestMatch(patch, first, false));
      misfitB = Math.min(misfitB, CHANCE_FIT * bestMatch(patch, second, false));
    }
    double odds =
        (between ? -3.8 : -5.1)
            + 1.12 * Math.log(Math.min(area, LARGE))
            - 0.95 * Math.log(power / noise)
            + 1.71 * Math.log(power / (noise + Math.max(misfitA, misfitB)))
            + 0.36 * Math.log(power / (noise + patch.distance(a, b, 0, area)));
    if (odds <= least) {
      return NEVER;
    }
    // Damage matches equally badly in both frames; what is being uncovered matches well in one.
    float matchA = bestMatch(patch, first, true);
    float matchB = bestMatch(patch, second, true);
    float worse = Math.max(matchA, matchB);
    double evenness = (noise + Math.min(matchA, matchB)) / (noise + worse);
    return worse < FOUND * power ? NEVER : (float) (odds + 3.7 * Math.log(evenness));
  }

  /**
   * The least error with which a ring, with its blob or without, is found nearby in a reference.
   */
  private float bestMatch(Patch patch, Aligner reference, boolean withBlob) {
    int width = luma.width();
    int area = patch.end(0);
    int ring = withBlob ? area : patch.end(1);
    int around = patch.end(Patch.LAYERS - 1) - ring;
    int inner = withBlob ? Math.min(area, PROBES) : 0;
    int outer = Math.min(around, withBlob ? PROBES : 2 * PROBES);
    int[] xs = new int[inner + outer];
    int[] ys = new int[inner + outer];
    float[] values = new float[inner + outer];
    for (int n = 0; n < values.length; n++) {
      int sample = patch.sample(n < inner ? n * area / inner : ring + (n - inner) * around / outer);
      xs[n] = sample % width;
      ys[n] = sample / width;
      values[n] = luma.data()[sample];
    }
    MotionField motion = reference.motion();
    int block = motion.blockAt(patch.sample(0) % width, patch.sample(0) / width);
    int centreX = Math.round(motion.horizontal(block));
    int centreY = Math.round(motion.vertical(block));
    Plane other = reference.unmoved();
    float best = Float.MAX_VALUE;
    for (int dy = centreY - REACH; dy <= centreY + REACH; dy++) {
      for (int dx = centreX - REACH; dx <= centreX + REACH; dx++) {
        float error = 0;
        for (int n = 0; n < values.length && error < best; n++) {
          float difference =
              values[n]
                  - other.get(
                      Border.clamp(xs[n] + dx, width), Border.clamp(ys[n] + dy, luma.height()));
          error += difference * difference / (n < inner ? inner : outer);
        }
        best = Math.min(best, error);
      }
    }
    return best;
  }
}
