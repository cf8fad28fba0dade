package dev.quell.job.cluster;

import dev.quell.job.Cancellation;
import dev.quell.job.DenoiseJob;
import dev.quell.job.ExitStatus;
import dev.quell.job.RunMetrics;
import dev.quell.job.Transcript;
import dev.quell.job.segment.FileOrder;
import dev.quell.job.segment.Segment;
import dev.quell.job.segment.SegmentPlan;
import dev.quell.job.segment.SegmentedFile;
import dev.quell.job.segment.WorkFolder;
import dev.quell.media.MediaInputs;
import dev.quell.media.file.FileKinds;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.report.MetricsRow;
import dev.quell.support.QuellException;
import dev.quell.support.Simd;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Takes one step, on a worker. An output is committed to the work folder together with its receipt,
 * and only then moved into place, so any number of attempts leave the same result.
 */
final class StepRun {
  /** A still is planned unopened: each of its bytes is about this much work, in pixels of video. */
  private static final int PIXELS_FOR_A_BYTE = 10;

  private final Step step;
  private final FileOrder order;
  private final Path target;
  private final int threads;
  private final Cancellation cancellation;
  private final Transcript said;
  private final StepReport report;
  private final ReadOptions reading;

  StepRun(Step step, int threads, Cancellation cancellation) {
    this.step = step;
    this.threads = threads;
    this.cancellation = cancellation;
    order = step.order();
    target = Path.of(order.target());
    said = new Transcript(step.verbose());
    report = new StepReport(step.file());
    report.key = step.key();
    reading = order.recipe().reading().withNotices(said::warn).besideOthers();
  }

  StepReport run() {
    try {
      if (step.kind() == Step.Kind.PLAN) {
        report.key = order.key();
      }
      if (!cancellation.requested() && !isFinished()) {
        take();
      }
      return report;
    } catch (RuntimeException | OutOfMemoryError failure) {
      return fail(failure);
    }
  }

  StepReport fail(String why) {
    return fail(new QuellException(why));
  }

  /** Another attempt may have finished the file, and taken its segments from under this one. */
  private StepReport fail(Throwable failure) {
    boolean finished =
        !report.key.isEmpty()
            && work().has(Receipt.PART)
            && !Files.exists(Receipt.outputIn(work(), order))
            && Files.exists(target);
    if (!finished) {
      said.failureIn(order.source(), failure);
      report.said.addAll(said.lines());
      report.failed = true;
    }
    return report;
  }

  private void take() {
    switch (step.kind()) {
      case PLAN -> plan();
      case SEGMENT -> segmented().clean(Objects.requireNonNull(step.segment()), () -> {});
      case WHOLE -> cleanWhole();
      case JOIN -> join();
    }
  }

  private void plan() {
    report.skipped = !step.overwrite() && Files.exists(target);
    if (report.skipped) {
      return;
    }
    // The output of a receipt that is still here has been deleted since.
    work().discard(Receipt.PART);
    if (FileKinds.isStill(order.source())) {
      long pixels = PIXELS_FOR_A_BYTE * new File(order.source()).length();
      report.next.add(step.then(Step.Kind.WHOLE, report.key, null, pixels));
      return;
    }
    SegmentedFile file = segmented();
    SegmentPlan plan = file.plan();
    for (Segment segment : plan.segments()) {
      if (!file.isDone(segment)) {
        long pixels = plan.pixels() * segment.frames();
        report.next.add(step.then(Step.Kind.SEGMENT, report.key, segment, pixels));
      }
    }
    Step.Kind last = plan.segments().isEmpty() ? Step.Kind.WHOLE : Step.Kind.JOIN;
    report.next.add(step.then(last, report.key, null, plan.pixels() * plan.frames()));
    report.said.addAll(said.lines());
  }

  private void join() {
    SegmentedFile file = segmented();
    SegmentPlan plan = file.plan();
    // None is missing, unless the storage lost it.
    plan.segments().forEach(segment -> file.clean(segment, () -> {}));
    if (cancellation.requested()) {
      return;
    }
    if (file.fits(plan)) {
      try (WorkFolder.Attempt attempt = work().attempt(Receipt.PART)) {
        ExitStatus status = file.join(plan, attempt.file(Receipt.outputName(order)));
        commit(attempt, new Receipt(status, said.lines(), plan, List.of()));
      }
    } else {
      file.warnOfOnePiece(SegmentedFile.MISFIT);
      cleanWhole();
    }
    if (work().has(Receipt.PART)) {
      file.dropVideos(plan);
    }
  }

  private void cleanWhole() {
    List<MetricsRow> rows = new ArrayList<>();
    try (WorkFolder.Attempt attempt = work().attempt(Receipt.PART);
        MediaInput input = MediaInputs.open(order.source(), reading);
        RunMetrics metrics =
            RunMetrics.into(rows::add, Optional.ofNullable(order.reference()), said);
        RunMetrics.InputSink sink = metrics.sinkFor(input, reading)) {
      String out = attempt.file(Receipt.outputName(order)).toString();
      try {
        ExitStatus status = job().run(input, out, order.target(), sink, "").status();
        List<Transcript.Line> lines =
            said.lines().stream()
                .map(
                    line ->
                        new Transcript.Line(line.tone(), line.text().replace(out, order.target())))
                .toList();
        commit(attempt, new Receipt(status, lines, null, rows));
      } catch (QuellException failure) {
        throw new QuellException(
            String.valueOf(failure.getMessage()).replace(out, order.target()), failure);
      }
    }
  }

  private void commit(WorkFolder.Attempt attempt, Receipt receipt) {
    if (receipt.status().isFinished()) {
      attempt.commit(receipt);
      publish();
    }
  }

  /** Whether the output has a receipt and is in its place, where this puts it if need be. */
  private boolean isFinished() {
    if (!work().has(Receipt.PART)) {
      return false;
    }
    publish();
    return Files.exists(target);
  }

  private void publish() {
    Path waiting = Receipt.outputIn(work(), order);
    try {
      if (step.overwrite()) {
        Files.move(waiting, target, StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.move(waiting, target);
      }
    } catch (IOException failure) {
      // If it is no longer waiting, another attempt has moved it.
      if (Files.exists(waiting)) {
        throw LocalFiles.cannotWrite(order.target(), failure);
      }
    }
  }

  private WorkFolder work() {
    return new WorkFolder(target, report.key);
  }

  private SegmentedFile segmented() {
    return new SegmentedFile(order, work(), job(), reading);
  }

  private DenoiseJob job() {
    if (!Simd.enabled()) {
      said.warn("a worker is running slowly on " + Simd.describe());
    }
    WriteOptions writing = new WriteOptions(order.recipe().encoding(), false, said::warn);
    return new DenoiseJob(
        order.recipe().settings().withThreads(threads), writing, cancellation, said);
  }
}
