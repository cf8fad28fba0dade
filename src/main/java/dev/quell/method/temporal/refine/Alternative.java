package dev.quell.method.temporal.refine;

import dev.quell.image.Picture;
import dev.quell.image.Raster;
import dev.quell.motion.MotionField;
import dev.quell.motion.MovedRows;
import java.util.List;

/** A picture that a video network may move its result towards. */
@FunctionalInterface
interface Alternative {
  static Alternative of(List<? extends Raster> planes) {
    return (plane, reader) -> reader.start(planes.get(plane));
  }

  /** A neighbour in time, with the motion to each of its planes. */
  static Alternative moved(Picture picture, List<MotionField> motion) {
    return (plane, reader) -> reader.start(picture.plane(plane), motion.get(plane));
  }

  /** Turns a reader to one of its planes. */
  void open(int plane, MovedRows reader);
}
