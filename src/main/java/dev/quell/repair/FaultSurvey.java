package dev.quell.repair;

import dev.quell.image.Field;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Plane;
import dev.quell.image.Scaling;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Looks for every fault in one short run of frames, by mending them and dropping the result. */
public final class FaultSurvey {
  /** Motion costs most, so dust and flicker are looked for in luma, halved to below this size. */
  private static final int LARGEST_SIDE = 700;

  private final Field field;
  private final Scaling scaling;
  private final List<Plane> pyramid = new ArrayList<>();
  private final FrameFormat small;
  private final Repairer sensor;
  private final Repairer film;

  /** For one field of frames of a format. Only camera footage can have a sensor's faults. */
  public FaultSurvey(FrameFormat format, Field field, boolean fromCamera, Workers workers) {
    this.field = field;
    scaling = new Scaling(workers);
    Plane level = new Plane(format.width(), field.rows(format.height()));
    pyramid.add(level);
    while (Math.min(level.width(), level.height()) >= LARGEST_SIDE) {
      level = new Plane(level.width() / 2, level.height() / 2);
      pyramid.add(level);
    }
    small = FrameFormat.gray(level.width(), level.height(), FrameFormat.FLOAT_BITS);
    Set<Fault> sensorFaults = Set.of(Fault.HOT_PIXELS, Fault.BANDS);
    sensor = new Repairer(sensorFaults, format, List.of(field), () -> fromCamera, workers);
    Set<Fault> filmFaults = Set.of(Fault.DUST, Fault.FLICKER);
    film = new Repairer(filmFaults, small, List.of(Field.WHOLE), () -> true, workers);
  }

  /** Studies the next frame, which stays the caller's. */
  public void add(Frame frame) {
    sensor.push(frame.retain(), Repairer.Repaired::release);
    Plane level = pyramid.get(0);
    int width = level.width();
    for (int y = 0; y < level.height(); y++) {
      frame.samples(0).read(field.frameRow(y) * width, level.data(), y * width, width);
    }
    for (Plane next : pyramid.subList(1, pyramid.size())) {
      scaling.halve(level, next);
      level = next;
    }
    Frame reduced = new Frame(small);
    reduced.samples(0).write(0, level.data(), 0, level.data().length);
    film.push(reduced, Repairer.Repaired::release);
  }

  /** Ends the run. */
  public Faults finish() {
    film.finish(Repairer.Repaired::release);
    Faults found = sensor.found().max(film.found());
    sensor.discard();
    film.discard();
    return found;
  }
}
