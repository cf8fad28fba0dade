package dev.quell.preview;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Stamp;
import dev.quell.media.model.ColorMatrix;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.VideoInfo;
import dev.quell.support.QuellException;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.Semaphore;

/** Noisy gray frames: a file, or a camera that gives a frame only when the test says so. */
public final class FakeInput implements MediaInput {
  static final int RATE = 100;
  private static final FrameFormat FORMAT = FrameFormat.gray(48, 32, 8);

  private final int frames;
  private final boolean live;
  private final Semaphore shutter = new Semaphore(0);
  private volatile int index;
  private volatile boolean cancelled;
  private volatile boolean unplugged;
  private volatile boolean closed;

  private FakeInput(int frames, boolean live) {
    this.frames = frames;
    this.live = live;
  }

  public static FakeInput file(int frames) {
    return new FakeInput(frames, false);
  }

  public static FakeInput camera() {
    return new FakeInput(Integer.MAX_VALUE, true);
  }

  public void capture(int count) {
    shutter.release(count);
  }

  public void unplug() {
    unplugged = true;
    capture(1);
  }

  /** Whether the reader has taken every captured frame and is waiting for another. */
  public boolean idle() {
    return shutter.availablePermits() == 0 && shutter.hasQueuedThreads();
  }

  public boolean closed() {
    return closed;
  }

  @Override
  public Frame next() {
    if (live) {
      shutter.acquireUninterruptibly();
    }
    if (unplugged) {
      throw new QuellException("the camera was unplugged");
    }
    if (cancelled || index >= frames) {
      return null;
    }
    Frame frame = new Frame(FORMAT);
    Random random = new Random(index);
    for (int i = 0; i < frame.bytes(0).length; i++) {
      frame.bytes(0)[i] = (byte) (100 + 10 * random.nextGaussian());
    }
    frame.setStamp(new Stamp(index, (double) index / RATE, System.nanoTime()));
    index++;
    return frame;
  }

  @Override
  public boolean seek(double seconds) {
    index = (int) Math.ceil(seconds * RATE - 1e-6);
    return true;
  }

  @Override
  public void cancel() {
    cancelled = true;
    capture(1);
  }

  @Override
  public String name() {
    return live ? "rtsp://me:***@localhost/door" : "fake";
  }

  @Override
  public VideoInfo info() {
    OptionalDouble duration =
        live ? OptionalDouble.empty() : OptionalDouble.of((double) frames / RATE);
    return new VideoInfo(
        FORMAT,
        new Fraction(RATE, 1),
        duration,
        OptionalLong.empty(),
        false,
        live,
        Fraction.ONE,
        0,
        false,
        ColorMatrix.BT601,
        true);
  }

  @Override
  public void close() {
    closed = true;
  }
}
