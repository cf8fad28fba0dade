package dev.quell.preview.export;

import dev.quell.job.RunSummary;
import dev.quell.preview.export.ExportStatus.Stage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** Counts an export's frames, and tells the time left from the recent speed. One thread calls. */
final class ExportProgress {
  private static final long SECOND = 1_000_000_000L;

  /** The first frames are slow while Java compiles, so the speed is that of the last marks. */
  private static final int MARKS = 20;

  private static final int MARKS_TO_TELL = 3;

  private record Mark(long frames, long nanos) {}

  private final OptionalLong total;
  private final Deque<Mark> marks = new ArrayDeque<>();
  private long frames;

  /** The total may be a guess. */
  ExportProgress(OptionalLong total) {
    this.total = total;
  }

  /** Counts a frame that was done at this time. */
  ExportStatus step(long nanos) {
    frames++;
    if (marks.isEmpty() || nanos - marks.getLast().nanos() >= SECOND) {
      marks.add(new Mark(frames, nanos));
      if (marks.size() > MARKS) {
        marks.remove();
      }
    }
    long all = total.orElse(0);
    if (frames > all) {
      return ExportStatus.of(Stage.RUNNING, RunSummary.count(frames, "frame") + " so far");
    }
    String text = 100 * frames / all + "%  ·  frame " + frames + " of " + all + timeLeft(all);
    return new ExportStatus(
        Stage.RUNNING, OptionalDouble.of((double) frames / all), text, List.of());
  }

  private String timeLeft(long all) {
    if (marks.size() < MARKS_TO_TELL) {
      return "";
    }
    Mark first = marks.getFirst();
    Mark last = marks.getLast();
    double perFrame = (last.nanos() - first.nanos()) / 1e9 / (last.frames() - first.frames());
    long seconds = Math.max(1, Math.round(perFrame * (all - last.frames())));
    long minutes = (seconds + 30) / 60;
    String hours = minutes < 60 ? "" : minutes / 60 + " h ";
    return "  ·  about "
        + (seconds < 90 ? seconds + " s" : hours + minutes % 60 + " min")
        + " left";
  }
}
