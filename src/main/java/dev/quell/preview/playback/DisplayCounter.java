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
  private long plottedDrops;
  private long nextNumber;
  private long shown;
  private int recentFrames;
  private int recentDrops;
  private double recentMillis;
  private double worstLatency;
  private @Nullable FrameReport latest;

  /**
   * The figures since they were last taken.
   *
   * @param report that of the newest frame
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
   * Counts live frames from a pause, or from before the window was up. They count as dropped, but
   * the plots leave them out.
   */
  synchronized void countUnwatched(long frames) {
    captured += frames;
    unwatched += frames;
  }

  /** Counts a painted frame, and gives it with all drops before it, unless it is a repaint. */
  public synchronized Optional<Processed> count(DisplayFrame frame, long paintedNanos) {
    Processed processed = frame.processed();
    if (!processed.report().equals(latest)) {
      latest = processed.report();
      recentFrames++;
      recentMillis += processed.report().denoiseMillis();
    }
    if (frame.number() < nextNumber) {
      return Optional.empty();
    }
    int dropped = (int) (frame.number() - nextNumber);
    nextNumber = frame.number() + 1;
    shown++;
    long unplotted = Math.min(unwatched, dropped);
    unwatched -= unplotted;
    plottedDrops += dropped - unplotted;
    recentDrops += (int) (dropped - unplotted);
    worstLatency =
        Math.max(worstLatency, (paintedNanos - processed.source().stamp().capturedNanos()) / 1e6);
    return Optional.of(
        new Processed(processed.source(), processed.result(), processed.report(), dropped));
  }

  public synchronized Pipeline.Totals totals() {
    return new Pipeline.Totals(captured, shown);
  }

  /** Starts the plots' count of drops afresh, for another input. */
  public synchronized void restartPlots() {
    plottedDrops = 0;
  }

  /** Empty if no frame was painted since the last call. */
  public synchronized Optional<Reading> take() {
    if (latest == null || recentFrames == 0) {
      return Optional.empty();
    }
    Reading reading =
        new Reading(latest, recentMillis / recentFrames, worstLatency, recentDrops, plottedDrops);
    recentFrames = 0;
    recentDrops = 0;
    recentMillis = 0;
    worstLatency = 0;
    return Optional.of(reading);
  }
}
