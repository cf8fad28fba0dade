package dev.quell.noise;

import dev.quell.image.Picture;
import dev.quell.image.Raster;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;

/** Estimates the noise of a stream of pictures of one shape, blind, from the first picture on. */
public final class NoiseEstimator {
  /** The samples of luma that each measurement looks at; colour gets a third as many. */
  private static final int VIDEO_SAMPLES = 140_000;

  private static final int STILL_SAMPLES = 1_000_000;

  private final Workers workers;
  private final int samples;
  private final List<PlaneEstimator> estimators = new ArrayList<>();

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

  /** The same for a picture's planes, of which it reads only a sample. */
  public NoiseProfile update(List<? extends Raster> picture) {
    for (int p = estimators.size(); p < picture.size(); p++) {
      Raster plane = picture.get(p);
      estimators.add(
          new PlaneEstimator(plane.width(), plane.height(), p == 0 ? samples : samples / 3));
    }
    PlaneNoise[] planes = new PlaneNoise[estimators.size()];
    workers.forEach(
        planes.length, (p, worker) -> planes[p] = estimators.get(p).update(picture.get(p)));
    return new NoiseProfile(List.of(planes));
  }

  /** Forgets all earlier pictures. */
  public void reset() {
    estimators.forEach(PlaneEstimator::reset);
  }
}
