package dev.quell.preview.playback;

import dev.quell.image.Frame;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** The last few frames, so that a paused picture can be denoised again as it was while playing. */
final class FrameHistory {
  private static final int MAX_FRAMES = 8;
  private static final long MAX_PIXELS = 20_000_000;

  /** After this long, a replay skips to the paused frame, so that sliders stay responsive. */
  private static final long REPLAY_NANOS = 400_000_000L;

  private final Deque<Frame> frames = new ArrayDeque<>();

  /** Retains the frame. */
  void add(Frame frame) {
    long fitting = MAX_PIXELS / frame.format().width() / frame.format().height();
    frames.add(frame.retain());
    while (frames.size() > Math.max(1, Math.min(MAX_FRAMES, fitting))) {
      frames.remove().release();
    }
  }

  boolean isEmpty() {
    return frames.isEmpty();
  }

  /** Gives out the frames from the oldest on, and always the newest. {@code out} releases each. */
  void replay(Consumer<Frame> out) {
    long start = System.nanoTime();
    int left = frames.size();
    for (Frame frame : frames) {
      if (--left == 0 || System.nanoTime() - start < REPLAY_NANOS) {
        out.accept(frame.retain());
      }
    }
  }

  void clear() {
    frames.forEach(Frame::release);
    frames.clear();
  }
}
