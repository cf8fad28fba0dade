package dev.quell.preview;

import dev.quell.media.MediaInput;
import dev.quell.scan.Code;
import dev.quell.scan.CodeScanner;
import dev.quell.scan.Point;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Scans the newest shot on a thread of its own, and skips those that come while it is busy. */
final class CodeWatch implements AutoCloseable {
  /** Codes seen before a longer leap in time say nothing of the picture after it. */
  private static final double MAX_LEAP_SECONDS = 2;

  private final ExecutorService thread = Threads.serial("quell-scanner");
  private final AtomicReference<@Nullable Shot> newest = new AtomicReference<>();
  private final Consumer<List<Outline>> onCodes;
  private final Notices notices;
  private CodeScanner scanner = CodeScanner.forVideo(CodeScanner.allFormats());
  private @Nullable MediaInput input;
  private double seconds;

  CodeWatch(Consumer<List<Outline>> onCodes, Notices notices) {
    this.onCodes = onCodes;
    this.notices = notices;
  }

  /** Borrows the shot. */
  void offer(Shot shot) {
    Shot skipped = newest.getAndSet(shot.retain());
    if (skipped == null) {
      thread.execute(() -> notices.attempt(this::scanNewest));
    } else {
      skipped.release();
    }
  }

  @Override
  public void close() {
    thread.shutdown();
  }

  private void scanNewest() {
    Shot shot = newest.getAndSet(null);
    if (shot == null) {
      return;
    }
    try {
      double now = shot.processed().source().stamp().seconds();
      // A frame that is denoised again shares its noise with itself, so it must not confirm a read.
      if (!shot.input().equals(input) || now <= seconds || now > seconds + MAX_LEAP_SECONDS) {
        input = shot.input();
        scanner =
            input.info().still()
                ? CodeScanner.forStill(CodeScanner.allFormats())
                : CodeScanner.forVideo(CodeScanner.allFormats());
      }
      seconds = now;
      onCodes.accept(
          scanner.scan(shot.processed()).inView().stream().map(CodeWatch::outline).toList());
    } finally {
      shot.release();
    }
  }

  private static Outline outline(Code code) {
    Path2D shape = new Path2D.Double();
    Point last = code.corners().get(code.corners().size() - 1);
    shape.moveTo(last.x(), last.y());
    code.corners().forEach(corner -> shape.lineTo(corner.x(), corner.y()));
    return new Outline(code.text(), shape);
  }
}
