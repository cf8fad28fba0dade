package dev.quell.job;

import dev.quell.engine.Settings;
import dev.quell.media.MediaInputs;
import dev.quell.media.file.FileKinds;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.VideoInfo;
import dev.quell.report.MetricsRow;
import dev.quell.support.QuellException;
import dev.quell.support.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * Works through a folder job's files on this machine. A large file has every thread. A small one
 * cannot keep them busy, so several run side by side, and are reported in their order.
 */
final class FolderRun {
  /** A small file has no more pixels in a frame, which bounds its memory. */
  private static final long SMALL_FRAME = 1 << 20;

  /** Nor more in all, so that the last of them does not keep the other threads waiting for long. */
  private static final long SMALL_FILE = 100_000_000;

  /** Nor more frames, since their metrics wait in memory. */
  private static final long FEW_FRAMES = 5_000;

  private static final long HEAP_FOR_A_LANE = 256 << 20;

  /** One thread opens all the files, and could not feed more. */
  private static final int MOST_LANES = 8;

  /** How many files may have started for each lane, while an earlier one is still at work. */
  private static final int AHEAD = 4;

  private final FolderJob folder;
  private final DenoiseJob job;
  private final Cleaner cleaner;
  private final ReadOptions reading;
  private final RunMetrics metrics;
  private final int lanes;
  private final Semaphore freeLanes;
  private final Deque<Started> started = new ArrayDeque<>();

  private record Started(
      FolderFile file,
      Transcript said,
      List<MetricsRow> rows,
      CompletableFuture<ExitStatus> status) {}

  FolderRun(
      FolderJob folder, DenoiseJob job, Cleaner cleaner, ReadOptions reading, RunMetrics metrics) {
    this.folder = folder;
    this.job = job;
    this.cleaner = cleaner;
    this.reading = reading;
    this.metrics = metrics;
    long affordable = Math.min(MOST_LANES, Runtime.getRuntime().maxMemory() / HEAP_FOR_A_LANE);
    long useful = Math.min(job.settings().threads(), folder.files().size());
    lanes = (int) Math.max(1, Math.min(affordable, useful));
    freeLanes = new Semaphore(lanes);
  }

  void run() {
    List<FolderFile> files = folder.files();
    try {
      for (int i = 0; i < files.size() && !job.cancellation().requested(); i++) {
        FolderFile file = files.get(i);
        if (folder.admit(file, file.writing().overwrite()) && !startIfSmall(file)) {
          reportAllBut(0);
          String label = (i + 1) + "/" + files.size();
          report(file, () -> cleanAlone(file, label));
        }
        reportAllBut(AHEAD * lanes);
      }
      reportAllBut(0);
    } finally {
      // Whatever went wrong, no lane may be left writing.
      freeLanes.acquireUninterruptibly(lanes);
    }
  }

  private ExitStatus cleanAlone(FolderFile file, String label) {
    if (job.cancellation().requested()) {
      return ExitStatus.INTERRUPTED;
    }
    try (MediaInput input = MediaInputs.open(file.source().toString(), reading)) {
      return clean(file, input, reading, job, metrics, label);
    }
  }

  private boolean startIfSmall(FolderFile file) {
    if (lanes == 1) {
      return false;
    }
    Transcript said = new Transcript(job.listener().verbose());
    ReadOptions beside = reading.withNotices(said::warn).besideOthers();
    MediaInput input;
    try {
      input = MediaInputs.open(file.source().toString(), beside);
    } catch (RuntimeException | OutOfMemoryError failure) {
      started.add(new Started(file, said, List.of(), CompletableFuture.failedFuture(failure)));
      return true;
    }
    if (!isSmall(input.info())) {
      input.close();
      return false;
    }
    Settings share = job.settings().withThreads(job.settings().threads() / lanes);
    DenoiseJob own =
        new DenoiseJob(share, job.writing(), job.sideOutputs(), job.cancellation(), said);
    List<MetricsRow> rows = new ArrayList<>();
    RunMetrics held = metrics.divertedTo(rows::add, said);
    freeLanes.acquireUninterruptibly();
    Supplier<ExitStatus> work =
        () -> {
          try (input) {
            return job.cancellation().requested()
                ? ExitStatus.INTERRUPTED
                : clean(file, input, beside, own, held, "");
          } finally {
            freeLanes.release();
          }
        };
    CompletableFuture<ExitStatus> status =
        CompletableFuture.supplyAsync(work, task -> Threads.daemon("quell-file", task).start());
    started.add(new Started(file, said, rows, status));
    return true;
  }

  private static boolean isSmall(VideoInfo info) {
    long pixels = (long) info.format().width() * info.format().height();
    long frames = info.frames().orElse(Long.MAX_VALUE);
    return pixels <= SMALL_FRAME && frames <= FEW_FRAMES && pixels * frames <= SMALL_FILE;
  }

  /** Reports the files whose turn it is, and waits for them while too many have started. */
  private void reportAllBut(int most) {
    while (!started.isEmpty() && (started.size() > most || started.element().status().isDone())) {
      Started first = started.remove();
      report(first.file(), () -> await(first));
    }
  }

  private ExitStatus await(Started work) {
    try {
      ExitStatus status = work.status().join();
      work.rows().forEach(row -> metrics.write(work.file().source().toString(), row));
      return status;
    } catch (CompletionException wrapped) {
      throw Threads.unchecked(Objects.requireNonNullElse(wrapped.getCause(), wrapped));
    } finally {
      work.said().lines().forEach(line -> line.tell(job.listener()));
    }
  }

  private void report(FolderFile file, Supplier<ExitStatus> work) {
    ExitStatus status;
    try {
      status = work.get();
    } catch (RuntimeException | OutOfMemoryError failure) {
      job.listener().failureIn(file.source().toString(), failure);
      status = ExitStatus.FAILED;
    }
    folder.ended(file, status);
    metrics.keepOrDiscardRows(status.isFinished());
  }

  private ExitStatus clean(
      FolderFile file,
      MediaInput input,
      ReadOptions opened,
      DenoiseJob base,
      RunMetrics rows,
      String label) {
    DenoiseJob named =
        base.withWriting(
            file.writing().withNotices(notice -> base.listener().warn(file.about(notice))));
    Path target = file.target();
    Path written = literal(target);
    try (RunMetrics.InputSink sink = rows.sinkFor(input, opened, file.within())) {
      ExitStatus status =
          cleaner.run(named, input, written.toString(), target.toString(), sink, label).status();
      if (status.isFinished() && !written.equals(target)) {
        rename(written, target);
      }
      return status;
    }
  }

  /**
   * A recorder would take a new {@code my%20dog.jpg} for a pattern, so it is written under a
   * temporary name.
   */
  private static Path literal(Path target) {
    String name = String.valueOf(target.getFileName());
    return FileKinds.isSequence(target.toString())
        ? target.resolveSibling("." + UUID.randomUUID() + "." + FileKinds.extension(name))
        : target;
  }

  private static void rename(Path written, Path target) {
    try {
      Files.move(written, target);
    } catch (IOException failure) {
      throw new QuellException(
          "cannot rename " + written + " to " + target + ": " + FolderListing.reason(failure),
          failure);
    }
  }
}
