package dev.quell.engine;

import dev.quell.image.Field;
import dev.quell.image.Frame;
import dev.quell.image.Picture;
import dev.quell.image.Pictures;
import dev.quell.support.Workers;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A field of a frame, which is turned into floats only if something asks for them. */
final class LazyPicture implements Supplier<Picture> {
  private final Frame frame;
  private final Field field;
  private final Deque<Picture> spare;
  private final Workers workers;
  private @Nullable Picture picture;

  /** Holds the frame until {@link #release}, and borrows from the spare pictures. */
  LazyPicture(Frame frame, Field field, Deque<Picture> spare, Workers workers) {
    this.frame = frame.retain();
    this.field = field;
    this.spare = spare;
    this.workers = workers;
  }

  Frame frame() {
    return frame;
  }

  @Override
  public synchronized Picture get() {
    if (picture == null) {
      picture = spare.isEmpty() ? field.allocate(frame.format()) : spare.pop();
      Pictures.load(frame, field, picture, workers);
    }
    return picture;
  }

  synchronized void release() {
    if (picture != null) {
      spare.push(picture);
    }
    frame.release();
  }
}
