package dev.quell.image;

import java.util.ArrayDeque;
import java.util.Deque;

/** Reuses released frames. It never waits: the pipeline's queues bound how many exist. */
public final class FramePool {
  private final Deque<Frame> idle = new ArrayDeque<>();

  /** A frame with stale samples. Idle frames of another format are let go. */
  public synchronized Frame acquire(FrameFormat format) {
    for (Frame frame = idle.poll(); frame != null; frame = idle.poll()) {
      if (frame.format().equals(format)) {
        return frame.renewed();
      }
    }
    return new Frame(format, this);
  }

  synchronized void takeBack(Frame frame) {
    idle.push(frame);
  }
}
