package dev.quell.job.segment;

import dev.quell.image.Frame;
import dev.quell.job.DenoiseJob;
import dev.quell.job.ExitStatus;
import dev.quell.media.MediaInputs;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.media.segment.SegmentJoiner;
import dev.quell.report.MetricsRow;
import dev.quell.support.QuellException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The steps that clean one file in segments: plan it, clean each, and join them. Any process may
 * take any step, and again, since all that they share is in the work folder.
 */
public final class SegmentedFile {
  /** Why a file whose segments are done runs as one piece after all. */
  public static final String MISFIT = "its segments do not meet at the same frames";

  private static final String PLAN = "plan";
  private static final String VIDEO = "video";

  private final FileOrder order;
  private final WorkFolder work;
  private final DenoiseJob job;
  private final ReadOptions reading;

  /** The job and the options must be those of the order's recipe. */
  public SegmentedFile(FileOrder order, WorkFolder work, DenoiseJob job, ReadOptions reading) {
    this.order = order;
    this.work = work;
    this.job = job;
    this.reading = reading;
  }

  /** The plan that an earlier run kept, or else a new one. It is void if the job is cancelled. */
  public SegmentPlan plan() {
    Optional<SegmentPlan> kept = work.notesOf(PLAN, SegmentPlan.class);
    if (kept.isPresent()) {
      return kept.get();
    }
    if (work.isStale()) {
      job.listener()
          .info(order.target() + ": starting afresh, since the input or the settings are new");
    }
    SegmentPlan plan = new SegmentPlanner(order, reading, job.cancellation()).plan();
    if (!plan.obstacle().isEmpty()) {
      warnOfOnePiece(plan.obstacle());
    }
    if (!plan.segments().isEmpty() && !job.cancellation().requested()) {
      try (WorkFolder.Attempt attempt = work.attempt(PLAN)) {
        attempt.commit(plan);
      }
    }
    return plan;
  }

  public void warnOfOnePiece(String why) {
    job.listener().warn(order.source() + " is cleaned in one piece, since " + why);
  }

  public boolean isDone(Segment segment) {
    return work.notesOf(partOf(segment), SegmentNotes.class)
        .filter(notes -> notes.bytes() == videoOf(segment).toFile().length())
        .isPresent();
  }

  /** Cleans a segment unless that is done already, or the job is cancelled. */
  public void clean(Segment segment, Runnable onFrame) {
    boolean present = work.has(partOf(segment));
    if (job.cancellation().requested() || isDone(segment)) {
      return;
    }
    if (present) {
      work.discard(partOf(segment));
    }
    try (WorkFolder.Attempt attempt = work.attempt(partOf(segment))) {
      new SegmentRun(order, segment, job, reading)
          .run(attempt.file(VIDEO), onFrame)
          .ifPresent(attempt::commit);
    }
  }

  /**
   * Whether each segment starts with the very frame that the one before stopped at. That proves
   * that they hold every frame once, whatever the file did to a seek.
   */
  public boolean fits(SegmentPlan plan) {
    FrameMark expected = FrameMark.END;
    for (Segment segment : plan.segments()) {
      SegmentNotes notes = notesOf(segment);
      boolean last = segment.number() == plan.segments().size() - 1;
      // The reference was cut by counting packets, which then had to be frames.
      boolean inStep = order.reference() == null || last || notes.rows().size() == segment.frames();
      if (!inStep || (segment.number() > 0 && !notes.first().equals(expected))) {
        return false;
      }
      expected = notes.following();
    }
    return true;
  }

  /** Joins segments that fit into a file, and tells what they found. Cancelling leaves no file. */
  public ExitStatus join(SegmentPlan plan, Path file) {
    WriteOptions writing = job.writing().withPreset(job.settings().preset());
    List<SegmentJoiner.Part> parts = new ArrayList<>();
    String damage = "";
    for (Segment segment : plan.segments()) {
      SegmentNotes notes = notesOf(segment);
      notes.said().forEach(line -> line.tell(job.listener()));
      notes.notices().forEach(writing.notices());
      damage = damage.isEmpty() ? notes.damage() : damage;
      List<Double> times = notes.rows().stream().map(MetricsRow::seconds).toList();
      parts.add(new SegmentJoiner.Part(videoOf(segment), times, notes.traits()));
    }
    try (MediaInput input = MediaInputs.open(order.source(), reading);
        SegmentJoiner joiner =
            new SegmentJoiner(order.target(), input, writing, job.cancellation()::requested)) {
      Frame first = SegmentRun.firstFrameOf(input);
      try {
        if (!joiner.join(parts, first, file)) {
          return ExitStatus.INTERRUPTED;
        }
      } finally {
        first.release();
      }
    }
    if (damage.isEmpty()) {
      return ExitStatus.DONE;
    }
    job.listener().error(damage + DenoiseJob.SAVED_DESPITE_DAMAGE);
    return ExitStatus.DAMAGED;
  }

  /** Gives the segments' metrics in order. A seek only estimates a frame's number, so it counts. */
  public void forEachRow(SegmentPlan plan, Consumer<MetricsRow> to) {
    long next = -1;
    for (Segment segment : plan.segments()) {
      for (MetricsRow row : notesOf(segment).rows()) {
        next = next < 0 ? row.frame() : next + 1;
        to.accept(row.withFrame(next));
      }
    }
  }

  /** Frees the room that joined segments take, and keeps their metrics. */
  public void dropVideos(SegmentPlan plan) {
    plan.segments().forEach(segment -> videoOf(segment).toFile().delete());
  }

  private SegmentNotes notesOf(Segment segment) {
    return work.notesOf(partOf(segment), SegmentNotes.class)
        .orElseThrow(() -> new QuellException(videoOf(segment).getParent() + " has gone"));
  }

  private Path videoOf(Segment segment) {
    return work.fileOf(partOf(segment), VIDEO);
  }

  private static String partOf(Segment segment) {
    return "segment-" + segment.number();
  }
}
