package dev.quell.preview.playback;

import dev.quell.media.model.MediaInput;
import dev.quell.preview.render.DisplayFrame;
import dev.quell.scan.CodeScanner;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.Point;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Scans the newest shot on a thread of its own, and skips those that come while it is busy. */
public final class BackgroundScanner implements AutoCloseable {
  /** Codes seen before a longer leap in time say nothing of the picture after it. */
  private static final double MAX_LEAP_SECONDS = 2;

  private final ExecutorService thread = Threads.serial("quell-scanner");
  private final AtomicReference<@Nullable DisplayFrame> newest = new AtomicReference<>();
  private final Consumer<List<CodeOutline>> onCodes;
  private final Notices notices;
  private CodeScanner scanner = CodeScanner.forVideo(CodeScanner.allFormats());
  private @Nullable MediaInput input;
  private double seconds;

  public BackgroundScanner(Consumer<List<CodeOutline>> onCodes, Notices notices) {
    this.onCodes = onCodes;
    this.notices = notices;
  }

  /** Borrows the shot. */
  public void offer(DisplayFrame shot) {
    DisplayFrame skipped = newest.getAndSet(shot.retain());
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
    DisplayFrame shot = newest.getAndSet(null);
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
          scanner.scan(shot.processed()).inView().stream()
              .map(BackgroundScanner::outline)
              .toList());
    } finally {
      shot.release();
    }
  }

  private static CodeOutline outline(Code code) {
    Path2D shape = new Path2D.Double();
    Point last = code.corners().get(code.corners().size() - 1);
    shape.moveTo(last.x(), last.y());
    code.corners().forEach(corner -> shape.lineTo(corner.x(), corner.y()));
    return new CodeOutline(code.text(), shape);
  }
}
