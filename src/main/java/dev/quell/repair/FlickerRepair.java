package dev.quell.repair;

import dev.quell.image.Field;
import dev.quell.image.FrameFormat;
import dev.quell.image.Picture;
import dev.quell.image.Pictures;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * Steadies the exposure. The changes from frame to frame, measured along the motion, add up to a
 * series for each term of {@link ExposureChange}, and each frame is moved onto that series' {@link
 * Trend} within its shot.
 */
final class FlickerRepair implements FieldRepair {
  /** Flicker counts once its variance is so many times that of a measurement's error. */
  private static final float SIGNIFICANT = 3;

  /** A smaller correction, in levels, would not show. */
  private static final float LEAST_CORRECTION = 0.15f;

  private final Field field;
  private final Workers workers;
  private final NoiseGauge noise = new NoiseGauge();
  private final Aligner aligner;
  private final List<Link> links = new ArrayList<>();
  private Picture previous;
  private Picture scratch;
  private int current;
  private float level;

  /** The change in each plane from the frame before; there is none at the start of a shot. */
  private record Link(List<ExposureChange> planes) {
    boolean startsShot() {
      return planes.isEmpty();
    }
  }

  FlickerRepair(FrameFormat format, Field field, Workers workers) {
    this.field = field;
    this.workers = workers;
    previous = field.allocate(format);
    scratch = field.allocate(format);
    aligner = new Aligner(previous, 1, 16, workers);
  }

  @Override
  public int lookAhead() {
    return Trend.FUTURE;
  }

  @Override
  public void admit(Draft draft) {
    Picture picture = scratch;
    Pictures.load(draft.current(), field, picture, workers);
    noise.measure(FieldPlane.of(draft.current(), 0, field));
    List<ExposureChange> planes = new ArrayList<>();
    if (!links.isEmpty() && aligner.align(picture, previous, noise.sigma())) {
      for (int p = 0; p < picture.planeCount(); p++) {
        planes.add(new ExposureChange(picture.plane(p), aligner.plane(p)));
      }
    }
    links.add(new Link(planes));
    scratch = previous;
    previous = picture;
  }

  @Override
  public void mend(Draft draft) {
    int from = current;
    while (from > 0 && !links.get(from).startsShot()) {
      from--;
    }
    int to = current + 1;
    while (to < links.size() && !links.get(to).startsShot()) {
      to++;
    }
    if (to - from > 2) {
      steady(draft, links.subList(from + 1, to), current - from);
    }
    if (current < Trend.PAST) {
      current++;
    } else {
      links.remove(0);
    }
  }

  @Override
  public Faults found() {
    return new Faults(0, 0, 0, 0, level);
  }

  /** Corrects the frame that follows so many of a shot's links. */
  private void steady(Draft draft, List<Link> shot, int index) {
    boolean loaded = false;
    for (int p = 0; p < scratch.planeCount(); p++) {
      float[] amounts = new float[ExposureChange.TERMS];
      float total = 0;
      for (int term = 0; term < amounts.length; term++) {
        amounts[term] = flickerOf(shot, index, p, term);
        total += Math.abs(amounts[term]);
      }
      if (total > LEAST_CORRECTION) {
        if (!loaded) {
          Pictures.load(draft.current(), field, scratch, workers);
          loaded = true;
        }
        shot.get(Math.max(0, index - 1)).planes().get(p).undo(amounts, scratch.plane(p));
      }
    }
    if (loaded) {
      Pictures.store(scratch, field, draft.edit(), true, workers);
    }
  }

  private float flickerOf(List<Link> shot, int index, int plane, int term) {
    float[] series = new float[shot.size() + 1];
    float[] variances = new float[shot.size()];
    for (int n = 0; n < shot.size(); n++) {
      ExposureChange change = shot.get(n).planes().get(plane);
      series[n + 1] = series[n] + change.coefficients[term];
      variances[n] = change.variances[term];
    }
    Trend trend = new Trend(series);
    float doubt = SIGNIFICANT * Robust.median(variances, variances.length);
    float flicker = trend.flickerAt(index);
    // One frame that is far out counts even in a steady shot.
    float power = Math.max(trend.level() * trend.level(), flicker * flicker / 9);
    if (plane == 0 && term == 0) {
      level = trend.level() * trend.level() > doubt ? trend.level() : 0;
    }
    return power > doubt ? flicker * (1 - doubt / power) : 0;
  }
}
