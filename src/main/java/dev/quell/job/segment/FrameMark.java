package dev.quell.job.segment;

import dev.quell.image.Frame;
import java.util.Arrays;

/** Tells an input's frame from all its others: its time, and a hash of its first plane. */
record FrameMark(long microseconds, int hash) {
  /** Stands for the frame after the last. */
  static final FrameMark END = new FrameMark(Long.MAX_VALUE, 0);

  static FrameMark of(Frame frame) {
    int bits = frame.format().bits();
    int hash;
    if (bits == Byte.SIZE) {
      hash = Arrays.hashCode(frame.bytes(0));
    } else {
      hash =
          bits <= Short.SIZE ? Arrays.hashCode(frame.shorts(0)) : Arrays.hashCode(frame.floats(0));
    }
    return new FrameMark(Math.round(frame.stamp().seconds() * 1e6), hash);
  }
}
