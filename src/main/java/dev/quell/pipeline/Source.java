package dev.quell.pipeline;

import dev.quell.image.Frame;
import org.jspecify.annotations.Nullable;

/** Where frames come from. Whoever opened it closes it, after the pipeline has returned. */
public interface Source {
  /** The next stamped frame, which the caller releases, or null at the end. */
  @Nullable Frame next();

  /** From another thread, makes a waiting or later {@link #next()} return null promptly. */
  default void cancel() {}
}
