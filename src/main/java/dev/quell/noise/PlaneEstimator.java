package dev.quell.noise;

import dev.quell.image.Plane;
import dev.quell.image.Raster;
import dev.quell.motion.MotionEstimator;
import dev.quell.motion.MotionField;
import dev.quell.motion.Warp;
import dev.quell.support.Workers;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * One plane's estimate over time. Noise is what shows both within a frame and between frames, so
 * each measurement is the least of three: the frame's own quietest patches, their change since an
 * earlier frame, and that change once motion is taken out.
 */
final class PlaneEstimator {
  /** Codecs repeat noise between neighbouring frames, so differences span this many. */
  private static final int LAG = 3;

  /** Even then some is repeated: a difference may show this much less than the noise. */
  private static final float REPEAT_ALLOWANCE = 1.1f;

  /** Matching fits a little of the noise, and interpolation removes some more. */
  private static final float MOTION_ALLOWANCE = 2.2f;

  private static final int HISTORY = 7;
  private static final int EAGER_MEASUREMENTS = 4;
  private static final int FRAMES_BETWEEN = 3;

  /** While measurements agree with the estimate to within this share, fewer are made. */
  private static final double STEADY = 0.05;

  private static final int STEADY_FRAMES_BETWEEN = 12;

  /** A change of sigma by more than this factor is a new gain or scene, and ends the history. */
  private static final double JUMP = 1.3;

  private static final int ROUGHNESS_SAMPLES = 1500;

  private final Mosaic mosaic;
  private final PatchSurvey survey;
  private final Deque<Plane> recent = new ArrayDeque<>();
  private final Deque<Plane> spare = new ArrayDeque<>();
  private final Deque<PowerTable> history = new ArrayDeque<>();
  private final Plane difference;
  private final MotionEstimator matcher;
  private final MotionField motion;
  private final Warp warp = new Warp(Workers.serial());
  private final int[] details = new int[2 * ROUGHNESS_SAMPLES];
  private PlaneNoise noise = PlaneNoise.white(0);
  private float measuredRoughness;
  private int sinceMeasured;
  private boolean steady;

  /** Whether the estimate rests on one frame alone, and so ends with the next. */
  private boolean unconfirmed;

  PlaneEstimator(int width, int height, int budget) {
    mosaic = new Mosaic(width, height, budget);
    difference = mosaic.allocate();
    survey = new PatchSurvey(mosaic, difference.width(), difference.height());
    matcher = new MotionEstimator(difference.width(), difference.height(), 0, 16, Workers.serial());
    motion = new MotionField(difference.width(), difference.height(), 16);
  }

  PlaneNoise update(Raster plane) {
    Plane sample = spare.isEmpty() ? mosaic.allocate() : spare.pop();
    mosaic.copy(plane, sample);
    if (!recent.isEmpty() && Arrays.equals(sample.data(), recent.getLast().data())) {
      spare.push(sample);
      return noise;
    }
    float roughness = roughness(sample);
    sinceMeasured++;
    if (history.size() < EAGER_MEASUREMENTS
        || sinceMeasured >= (steady ? STEADY_FRAMES_BETWEEN : FRAMES_BETWEEN)
        || differ(roughness, measuredRoughness)) {
      measure(sample);
      measuredRoughness = roughness;
      sinceMeasured = 0;
    }
    recent.add(sample);
    if (recent.size() > LAG) {
      spare.push(recent.remove());
    }
    return noise;
  }

  void reset() {
    spare.addAll(recent);
    recent.clear();
    history.clear();
  }

  private void measure(Plane sample) {
    PowerTable table = survey.ofPicture(sample);
    // Both mosaics are noisy, so the matcher is told to ask for much evidence.
    while (!recent.isEmpty()
        && !matcher.estimate(sample, recent.getFirst(), 8 * noise.sigma() * noise.sigma())) {
      spare.push(recent.remove());
    }
    boolean alone = recent.isEmpty();
    if (!alone) {
      table.capBy(change(sample, recent.getFirst()), REPEAT_ALLOWANCE / 2);
      motion.resample(matcher.field());
      warp.apply(recent.getFirst(), motion, difference);
      table.capBy(change(sample, difference), MOTION_ALLOWANCE / 2);
    }
    float latest = NoiseFit.of(table, alone).sigma();
    steady = Math.abs(latest - noise.sigma()) <= STEADY * noise.sigma();
    if (unconfirmed || differ(latest, noise.sigma())) {
      history.clear();
    }
    unconfirmed = alone && history.isEmpty();
    history.add(table);
    if (history.size() > HISTORY) {
      history.remove();
    }
    noise = NoiseFit.of(PowerTable.median(history), unconfirmed);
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

  /** Differences below half a sample value are rounding, whatever their ratio. */
  private static boolean differ(float a, float b) {
    return Math.max(a, b) > JUMP * Math.min(a, b) + 0.5;
  }

  /** The upper quartile of the diagonal detail: crude, but cheap enough to watch in every frame. */
  private float roughness(Plane sample) {
    float[] data = sample.data();
    int width = sample.width();
    int step = Math.max(1, data.length / ROUGHNESS_SAMPLES) | 1;
    int count = 0;
    for (int at = 0; at + width + 1 < data.length && count < details.length; at += step) {
      details[count++] =
          Float.floatToRawIntBits(
              Math.abs(data[at] - data[at + 1] - data[at + width] + data[at + width + 1]));
    }
    return count == 0 ? 0 : Float.intBitsToFloat(Ranks.select(details, count, 3 * count / 4));
  }
}
