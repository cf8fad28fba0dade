package dev.quell.noise;

import dev.quell.image.Picture;
import dev.quell.image.Raster;
import dev.quell.support.Workers;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the noise of a stream of pictures of one shape, blind, from the first picture on.
 *
 * <p>{@link Schedule} picks the frames to measure, {@link PictureSurvey} measures each plane of
 * them at several scales, {@link History} keeps the measurements that a codec did not weaken, and
 * {@link NoiseFit} turns those into a profile.
 */
public final class NoiseEstimator {
  /** The samples of luma that each measurement looks at; colour gets a third as many. */
  private static final int VIDEO_SAMPLES = 140_000;

  private static final int STILL_SAMPLES = 1_000_000;

  private final Workers workers;
  private final int samples;
  private final Schedule schedule = new Schedule();
  private final History history = new History();
  private @Nullable PictureSurvey survey;
  private @Nullable List<? extends Raster> unmeasured;
  private NoiseProfile noise = NoiseProfile.white(1, 0);

  public NoiseEstimator(Workers workers) {
    this(workers, VIDEO_SAMPLES);
  }

  private NoiseEstimator(Workers workers, int samples) {
    this.workers = workers;
    this.samples = samples;
  }

  /** An estimator that looks at more of its picture, since no other will follow. */
  public static NoiseEstimator forStill(Workers workers) {
    return new NoiseEstimator(workers, STILL_SAMPLES);
  }

  /** Takes in the next picture, and gives the noise as now known. */
  public NoiseProfile update(Picture picture) {
    return update(picture.planes());
  }

  /** The same for a picture's planes, of which it mostly reads only a sample. */
  public NoiseProfile update(List<? extends Raster> picture) {
    glance(picture);
    catchUp();
    return noise;
  }

  /**
   * The same, but a routine measurement is put off, so that it can run beside the picture's
   * filtering. It then counts from the next picture on, whenever it ran. The picture must stay as
   * it is while this {@link #isBehind}.
   */
  public NoiseProfile glance(List<? extends Raster> picture) {
    catchUp();
    if (survey == null) {
      survey = new PictureSurvey(picture, samples, workers);
    }
    if (!survey.sample(picture)) {
      return noise;
    }
    history.age();
    Schedule.Need need = schedule.needOf(survey.lumaSample());
    unmeasured = need == Schedule.Need.NONE ? null : picture;
    if (need == Schedule.Need.URGENT) {
      catchUp();
    }
    return noise;
  }

  /** Whether a measurement was put off. */
  public boolean isBehind() {
    return unmeasured != null;
  }

  /** Makes the measurement that was put off, if there is one. */
  public void catchUp() {
    List<? extends Raster> picture = unmeasured;
    if (picture == null || survey == null) {
      return;
    }
    unmeasured = null;
    if (history.add(survey.measure(picture, noise))) {
      schedule.hurry();
    }
    noise =
        NoiseFit.of(
            IntStream.range(0, picture.size()).mapToObj(history::tables).toList(),
            history.isConfirmed());
  }

  /** How the noise has behaved over time, since the first picture or the last reset. */
  public NoiseRhythm rhythm() {
    return new NoiseRhythm(history.frozenShare(), schedule.pulses());
  }

  /** Forgets all earlier pictures. */
  public void reset() {
    if (survey != null) {
      survey.reset();
    }
    unmeasured = null;
    schedule.reset();
    history.reset();
    noise = NoiseProfile.white(1, 0);
  }
}
