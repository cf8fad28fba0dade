package dev.quell.repair;

import dev.quell.image.Frame;
import dev.quell.image.FramePool;

/** A frame on its way through the repairs. It is copied only when one of them changes it. */
final class Draft {
  private final Frame source;
  private final boolean repeats;
  private final FramePool pool;
  private Frame current;

  /** Takes over the caller's reference to the frame. */
  Draft(Frame source, boolean repeats, FramePool pool) {
    this.source = source;
    this.repeats = repeats;
    this.pool = pool;
    current = source.retain();
  }

  Frame source() {
    return source;
  }

  /** Whether the source has the very samples of the frame before. */
  boolean repeats() {
    return repeats;
  }

  /** The frame with the repairs so far, for reading. */
  Frame current() {
    return current;
  }

  /** The same, for writing. */
  synchronized Frame edit() {
    if (current == source) {
      copySamples(source);
    }
    return current;
  }

  /** Takes on the samples of a frame of the same format. */
  void copySamples(Frame from) {
    if (current == source) {
      current = pool.acquire(source.format());
      current.setStamp(source.stamp());
      current.setFieldOrder(source.fieldOrder());
      source.release();
    }
    for (int p = 0; p < source.format().planes(); p++) {
      from.samples(p).copyTo(current.samples(p));
    }
  }

  void release() {
    source.release();
    current.release();
  }
}
