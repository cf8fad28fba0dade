package dev.quell.preview.playback;

import dev.quell.pipeline.FrameReport;
import dev.quell.pipeline.Pipeline;
import dev.quell.pipeline.Processed;
import dev.quell.preview.render.DisplayFrame;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Counts the frames that reach the screen. Any other captured frame is a dropped one, wherever it
 * was lost, so the two always add up.
 */
public final class DisplayCounter {
  private long captured;
  private long unwatched;
  private long missed;
  private long accounted;
  private long shown;
  private int recentFrames;
  private int recentDrops;
  private double recentMillis;
  private double worstLatency;
  private @Nullable FrameReport latest;

  /**
   * The figures since they were last taken.
   *
   * @param report the newest frame's
   * @param denoiseMillis the mean
   * @param latencyMillis the worst, or 0 if a paused frame was only denoised again
   */
  public record Reading(
      FrameReport report,
      double denoiseMillis,
      double latencyMillis,
      int dropped,
      long droppedInAll) {}

  synchronized void countCaptured() {
    captured++;
  }

  /**
   * Counts live frames from a pause, or from before the window was up. They are dropped, but
   * through no fault that the plots should show.
   */
  synchronized void countUnwatched(long frames) {
    captured += frames;
    unwatched += frames;
  }

  /** Counts a painted shot, and gives it with all drops before it, unless it is a repaint. */
  public synchronized Optional<Processed> count(DisplayFrame shot, long paintedNanos) {
    Processed frame = shot.processed();
    if (!frame.report().equals(latest)) {
      latest = frame.report();
      recentFrames++;
      recentMillis += frame.report().denoiseMillis();
    }
    if (shot.number() < accounted) {
      return Optional.empty();
    }
    int dropped = (int) (shot.number() - accounted);
    accounted = shot.number() + 1;
    shown++;
    long excused = Math.min(unwatched, dropped);
    unwatched -= excused;
    missed += dropped - excused;
    recentDrops += (int) (dropped - excused);
    worstLatency =
        Math.max(worstLatency, (paintedNanos - frame.source().stamp().capturedNanos()) / 1e6);
    return Optional.of(new Processed(frame.source(), frame.result(), frame.report(), dropped));
  }

  public synchronized Pipeline.Totals totals() {
    return new Pipeline.Totals(captured, shown);
  }

  /** Starts the plots' count of drops afresh, for another input. */
  public synchronized void restartPlots() {
    missed = 0;
  }

  /** Empty if no frame was painted since the last call. */
  public synchronized Optional<Reading> take() {
    if (latest == null || recentFrames == 0) {
      return Optional.empty();
    }
    Reading reading =
        new Reading(latest, recentMillis / recentFrames, worstLatency, recentDrops, missed);
    recentFrames = 0;
    recentDrops = 0;
    recentMillis = 0;
    worstLatency = 0;
    return Optional.of(reading);
  }
}
