package dev.quell.media.broadcast;

import dev.quell.media.live.LiveTimeouts;
import dev.quell.media.model.Inventory;
import dev.quell.media.output.Destination;
import dev.quell.media.output.FrameWriter;
import dev.quell.pipeline.BoundedQueue;
import dev.quell.pipeline.Processed;
import java.util.Optional;

/**
 * Hands frames to a {@link Sender} through a short queue, which drops the oldest rather than let a
 * slow receiver hold up the caller.
 */
public final class BroadcastWriter implements FrameWriter {
  private static final int WAITING_FRAMES = 2;

  /** A file's frames may come in bursts, so each may wait for room until it is this late. */
  private static final double FILE_PATIENCE_SECONDS = 0.5;

  /** Java's compiling may cost a slip or two at the start. */
  private static final int SLIPS_TO_MENTION = 3;

  private final Destination destination;
  private final BoundedQueue<Processed> queue =
      new BoundedQueue<>(WAITING_FRAMES, Processed::release);
  private final Sender sender;
  private final Pacer pacer = new Pacer();
  private long frames;

  /** Checks the encoder. The receiver is called at the first frame. */
  public BroadcastWriter(Destination destination, Receiver receiver, LiveTimeouts timeouts) {
    this.destination = destination;
    sender = new Sender(destination, receiver, timeouts, queue);
  }

  @Override
  public void write(Processed processed) {
    boolean live = destination.input().info().live();
    if (frames++ == 0) {
      queue.put(processed.retain(), 0);
      sender.start();
      // The schedule starts once the receiver has answered.
      pacer.due(processed.source().stamp(), LiveTimeouts.now());
    } else {
      double patience = live ? 0 : waitForTurn(processed);
      queue.put(processed.retain(), patience);
    }
    sender.throwFailure();
  }

  @Override
  public void finish(boolean whole) {
    sender.finish();
    sender.throwFailure();
    long lost = frames - sender.sent();
    if (lost > 0) {
      destination.notice(
          "dropped %s of %s frames, which could not be sent in time".formatted(lost, frames));
    }
  }

  @Override
  public Optional<Inventory> readBack() {
    return Optional.empty();
  }

  @Override
  public void close() {
    sender.close();
  }

  /** Sleeps until a file's frame is due, and returns for how long it may then wait for room. */
  private double waitForTurn(Processed processed) {
    double due = pacer.due(processed.source().stamp(), LiveTimeouts.now());
    if (pacer.slips() >= SLIPS_TO_MENTION) {
      destination.noticeOnce(
          "frames come more slowly than they play, so the receiver will stutter; try --preset fast");
    }
    queue.sleep(due - LiveTimeouts.now());
    return due + FILE_PATIENCE_SECONDS - LiveTimeouts.now();
  }
}
