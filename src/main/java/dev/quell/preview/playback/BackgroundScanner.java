package dev.quell.preview.playback;

import dev.quell.media.model.MediaInput;
import dev.quell.pipeline.BoundedQueue;
import dev.quell.preview.render.DisplayFrame;
import dev.quell.scan.CodeScanner;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.Point;
import dev.quell.support.Threads;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Scans the newest frame on a thread of its own, and skips those that come while it is busy. */
public final class BackgroundScanner implements AutoCloseable {
  /** Codes seen before a longer jump in time say nothing of the picture after it. */
  private static final double MAX_JUMP_SECONDS = 2;

  private final BoundedQueue<DisplayFrame> newest = new BoundedQueue<>(1, DisplayFrame::release);
  private final Consumer<List<CodeOutline>> onCodes;
  private final Notices notices;
  private CodeScanner scanner = CodeScanner.forVideo(CodeScanner.allFormats());
  private @Nullable MediaInput input;
  private double seconds;

  public BackgroundScanner(Consumer<List<CodeOutline>> onCodes, Notices notices) {
    this.onCodes = onCodes;
    this.notices = notices;
    Threads.start("quell-scanner", this::run, notices::failed);
  }

  /** Borrows the frame. */
  public void offer(DisplayFrame frame) {
    newest.put(frame.retain(), 0);
  }

  @Override
  public void close() {
    newest.end();
  }

  private void run() {
    for (DisplayFrame next = newest.take(); next != null; next = newest.take()) {
      DisplayFrame frame = next;
      notices.attempt(() -> scan(frame));
      frame.release();
    }
  }

  private void scan(DisplayFrame frame) {
    double now = frame.processed().source().stamp().seconds();
    // A frame that is denoised again has the same noise, so it must not confirm its own read.
    if (!frame.input().equals(input) || now <= seconds || now > seconds + MAX_JUMP_SECONDS) {
      input = frame.input();
      scanner =
          input.info().still()
              ? CodeScanner.forStill(CodeScanner.allFormats())
              : CodeScanner.forVideo(CodeScanner.allFormats());
    }
    seconds = now;
    onCodes.accept(
        scanner.scan(frame.processed()).inView().stream().map(BackgroundScanner::outline).toList());
  }

  private static CodeOutline outline(Code code) {
    Path2D shape = new Path2D.Double();
    Point last = code.corners().get(code.corners().size() - 1);
    shape.moveTo(last.x(), last.y());
    code.corners().forEach(corner -> shape.lineTo(corner.x(), corner.y()));
    return new CodeOutline(code.text(), shape);
  }
}
