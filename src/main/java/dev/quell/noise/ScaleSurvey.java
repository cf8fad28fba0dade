package dev.quell.noise;

import dev.quell.image.Plane;
import dev.quell.image.Raster;
import dev.quell.motion.MotionEstimator;
import dev.quell.motion.MotionField;
import dev.quell.motion.Warp;
import dev.quell.noise.Measurement.Kind;
import dev.quell.support.Workers;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;

/**
 * Measures one plane at one scale. Noise is what shows both within a frame and between frames, so
 * the power is the least of three: that of the frame's own flat patches, of their change since an
 * earlier frame, and of that change once motion is taken out.
 */
final class ScaleSurvey {
  /** Codecs repeat noise between neighbouring frames, so differences span this many. */
  private static final int LAG = 3;

  /** Even then some is repeated, so the noise may pass what a difference shows by these factors. */
  private static final float LEAST_ALLOWANCE = 1.1f,
      MOVING_ALLOWANCE = 1.2f,
      USUAL_ALLOWANCE = 1.4f;

  private static final float COLOUR_ALLOWANCE = 1.2f, COARSE_COLOUR = 1, MOST_ALLOWANCE = 3;

  /** A change that grows over the lag would go on growing after it. */
  private static final double GROWTH_POWER = 1.3;

  /** With an allowance above this, the noise lingers from frame to frame. */
  private static final float LINGERS = 1.45f;

  /** Matching fits a little of the noise. */
  private static final float MATCHED_AWAY = 1.1f;

  /** The flat patches hold moving texture if matching leaves less than this of their change. */
  private static final double EXPLAINED = 0.6;

  /** A frame is frozen if more than this share of its patches touch a copied block. */
  private static final double COPIED_SHARE = 0.2;

  /** Noise is fresh if this share of the flat patches' power changes between frames. */
  private static final double FRESH_SHARE = 0.7;

  /** A white change is a sensor's own noise, unless it is as faint as this. */
  private static final double ROUNDING_VARIANCE = 2;

  /** The variance that the matcher assumes, in units of the noise's. */
  private static final float WHITE_DOUBT = 2.5f, COARSE_DOUBT = 8;

  private static final float CODED_UNEVENNESS = 2.6f;

  private final Mosaic mosaic;
  private final PatchSurvey survey;
  private final int lag;
  private final boolean leads;
  private float noiseShare = 1;
  private final boolean colour;
  private final Deque<Plane> recent = new ArrayDeque<>();
  private final Deque<Plane> spare = new ArrayDeque<>();
  private final Plane difference;
  private final MotionEstimator matcher;
  private final MotionField motion;
  private final Warp warp = new Warp(Workers.serial());
  private PowerTable table = new PowerTable(new int[PlaneNoise.LEVELS]);
  private Kind kind = Kind.ALONE;

  /** For planes of this size, which were halved {@code scale} times. */
  ScaleSurvey(int width, int height, int budget, int scale, boolean colour) {
    mosaic = new Mosaic(width, height, budget);
    lag = scale == 0 ? LAG : 1;
    this.colour = colour;
    leads = scale == 0 && !colour;
    difference = mosaic.allocate();
    survey = new PatchSurvey(mosaic, difference.width(), difference.height(), colour);
    matcher = new MotionEstimator(difference.width(), difference.height(), 0, 16, Workers.serial());
    motion = new MotionField(difference.width(), difference.height(), 16);
  }

  /** Takes a sample of the next plane, which counts only once it is kept. */
  void take(Raster plane, Workers workers) {
    if (spare.isEmpty()) {
      spare.push(mosaic.allocate());
    }
    mosaic.copy(plane, spare.element(), workers);
  }

  /** Whether the sample just taken repeats the last one that was kept. */
  boolean tookRepeat() {
    return !recent.isEmpty() && Arrays.equals(spare.element().data(), latest().data());
  }

  void keep() {
    recent.add(spare.pop());
    if (recent.size() > lag + 1) {
      spare.push(recent.remove());
    }
  }

  Plane latest() {
    return recent.getLast();
  }

  /** Has the next measurement look only where luma is flat. */
  void guideBy(Raster luma, Workers workers) {
    mosaic.copy(luma, difference, workers);
    survey.guideBy(difference);
  }

  /** Measures the latest sample, given the variance as known so far and whether it is blocky. */
  void measure(float variance, boolean coded) {
    Plane sample = latest();
    table = survey.ofPicture(sample, coded);
    // Both mosaics are noisy, so the matcher is told to ask for much evidence.
    float doubt = (table.isWhite() ? WHITE_DOUBT : COARSE_DOUBT) * variance;
    while (recent.size() > 1 && !matcher.estimate(sample, recent.getFirst(), doubt)) {
      spare.push(recent.remove());
    }
    if (recent.size() == 1) {
      kind = Kind.ALONE;
      // A codec's emptied blocks look like the gaps in foliage, but leave some level fairly even.
      boolean patchy = coded && table.unevenness() < CODED_UNEVENNESS;
      noiseShare = leads && !patchy && !table.isWhite() ? survey.discountTexture(table) : 1;
      return;
    }
    noiseShare = 1;
    PowerTable change = change(sample, recent.getFirst());
    boolean copied = survey.copiedShare() > COPIED_SHARE;
    motion.resample(matcher.field());
    warp.apply(recent.getFirst(), motion, difference);
    PowerTable unexplained = change(sample, difference);
    boolean moving = unexplained.middle() < EXPLAINED * change.middle();
    boolean white =
        table.isWhite() || (!coded && change.isWhite() && change.variance() > ROUNDING_VARIANCE);
    float allowance =
        white
            ? LEAST_ALLOWANCE
            : allowance(change, moving)
                * (colour ? (lag == 1 ? COARSE_COLOUR : COLOUR_ALLOWANCE) : 1);
    if (white) {
      boolean fresh = change.variance() / 2 > FRESH_SHARE * table.variance();
      kind = copied ? Kind.FROZEN : fresh ? Kind.FRESH : Kind.MIXED;
    } else {
      boolean tooSoon = recent.size() <= lag && !moving;
      kind = copied || tooSoon || (coded && allowance > LINGERS) ? Kind.FROZEN : Kind.MIXED;
    }
    // A difference holds the noise of two frames. Interpolation takes some of the highest.
    table.capBy(change, allowance / 2, allowance / 2);
    table.capBy(unexplained, MATCHED_AWAY * allowance / 2, allowance);
  }

  /**
   * How far the change over the whole lag may fall short of the noise. Fresh noise changes as much
   * in one frame as in several, and noise that a codec carries along changes less. So does moving
   * texture, though, which must not count.
   */
  private float allowance(PowerTable change, boolean moving) {
    if (moving) {
      return MOVING_ALLOWANCE;
    } else if (recent.size() == 2) {
      return USUAL_ALLOWANCE;
    }
    Iterator<Plane> back = recent.descendingIterator();
    PowerTable lastStep = change(back.next(), back.next());
    double growth = Math.pow(change.variance() / (lastStep.variance() + 1e-6), GROWTH_POWER);
    return (float) Math.max(LEAST_ALLOWANCE, Math.min(MOST_ALLOWANCE, growth));
  }

  /** The share of what a lone picture's flat patches show that was taken for noise. */
  float noiseShare() {
    return noiseShare;
  }

  /** The power that the last measurement found. */
  PowerTable table() {
    return table;
  }

  Kind kind() {
    return kind;
  }

  void reset() {
    spare.addAll(recent);
    recent.clear();
  }

  private PowerTable change(Plane now, Plane before) {
    float[] a = now.data();
    float[] b = before.data();
    float[] result = difference.data();
    for (int i = 0; i < result.length; i++) {
      result[i] = a[i] - b[i];
    }
    return survey.ofDifference(difference);
  }
}
