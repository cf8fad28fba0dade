package dev.quell.job.segment;

import dev.quell.job.Cleaner;
import dev.quell.job.DenoiseJob;
import dev.quell.job.ExitStatus;
import dev.quell.job.JobListener;
import dev.quell.job.JobResult;
import dev.quell.job.RunMetrics;
import dev.quell.job.RunSummary;
import dev.quell.media.MediaInputs;
import dev.quell.media.Recorder;
import dev.quell.media.file.FileKinds;
import dev.quell.media.file.StagedFile;
import dev.quell.media.model.MediaInput;
import dev.quell.media.segment.FrameTimes;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Cleans a long file one segment after another, and so does only what an earlier run left undone.
 *
 * @param segmentSeconds the length of a segment, or 0 for the usual one
 */
public record ResumableCleaner(double segmentSeconds) implements Cleaner {
  @Override
  public JobResult run(
      DenoiseJob job,
      MediaInput input,
      String out,
      String name,
      RunMetrics.InputSink metrics,
      String label) {
    Optional<String> obstacle = obstacle(job, input, out, metrics);
    if (obstacle.isPresent()) {
      if (!input.info().still()) {
        job.listener().warn(input.name() + " cannot be resumed, since " + obstacle.get());
      }
      return job.run(input, out, name, metrics, label);
    }
    Path target = Path.of(out);
    StagedFile.check(target, true, metrics.files());
    StagedFile.check(target, job.writing().overwrite(), input.files());
    StagedFile.removeAbandoned(target);
    Recipe recipe =
        Recipe.of(job.settings(), job.writing().encoding(), metrics.range(), segmentSeconds);
    String reference = metrics.files().stream().findFirst().map(Path::toString).orElse(null);
    FileOrder order = new FileOrder(input.files().get(0).toString(), out, reference, recipe);
    Set<String> losses = new LinkedHashSet<>();
    DenoiseJob noting =
        job.withWriting(job.writing().withNotices(job.writing().notices().andThen(losses::add)));
    WorkFolder work = new WorkFolder(target, order.key());
    SegmentedFile file = new SegmentedFile(order, work, noting, metrics.range());
    SegmentPlan plan = file.plan();
    List<Segment> left = plan.segments().stream().filter(each -> !file.isDone(each)).toList();
    cleanAll(file, left, job.listener(), label);
    JobResult result;
    if (job.cancellation().requested()) {
      result = interrupted(file, plan, job.listener());
    } else if (plan.segments().isEmpty() || !file.fits(plan)) {
      if (!plan.segments().isEmpty()) {
        file.warnOfOnePiece(SegmentedFile.MISFIT);
      }
      // The input that waited has heard the complaints of every seek since.
      try (MediaInput fresh = MediaInputs.open(order.source(), metrics.range())) {
        result = job.run(fresh, out, name, metrics, label);
      }
    } else {
      ExitStatus status = file.join(plan, target);
      if (!status.isFinished()) {
        return interrupted(file, plan, job.listener());
      }
      file.forEachRow(plan, metrics::add);
      int count = plan.segments().size();
      job.listener()
          .info(
              name
                  + ": "
                  + metrics.summary().line(count, count - left.size())
                  + metrics.sizes(out));
      result =
          new JobResult(
              status, metrics.summary().frames(), Optional.of(target), List.copyOf(losses));
    }
    if (result.status().isFinished()) {
      WorkFolder.removeFor(target);
    }
    return result;
  }

  private static Optional<String> obstacle(
      DenoiseJob job, MediaInput input, String out, RunMetrics.InputSink metrics) {
    if (!FrameTimes.isPlainFile(input)) {
      return Optional.of("it is not one ordinary file");
    }
    if (Recorder.isSent(out) || !FileKinds.isVideo(out) || StagedFile.isSpecial(Path.of(out))) {
      return Optional.of("its output is not a video file");
    }
    if (!metrics
        .reference()
        .map(clean -> clean.info().still() || FrameTimes.isPlainFile(clean))
        .orElse(true)) {
      return Optional.of("its reference is not one ordinary file");
    }
    return job.sideOutputs().isEmpty()
        ? Optional.empty()
        : Optional.of("a side file needs all its frames in one run");
  }

  private static void cleanAll(
      SegmentedFile file, List<Segment> segments, JobListener listener, String label) {
    if (!segments.isEmpty()) {
      long frames = segments.stream().mapToLong(Segment::frames).sum();
      try (JobListener.Meter meter = listener.progress(label, OptionalLong.of(frames))) {
        segments.forEach(segment -> file.clean(segment, meter::step));
      }
    }
  }

  private static JobResult interrupted(SegmentedFile file, SegmentPlan plan, JobListener listener) {
    long done = plan.segments().stream().filter(file::isDone).count();
    listener.error(
        "interrupted after " + RunSummary.count(done, "segment") + "; the same command goes on");
    return new JobResult(ExitStatus.INTERRUPTED, 0, Optional.empty(), List.of());
  }
}
