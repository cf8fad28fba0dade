package dev.quell.preview.export;

import dev.quell.job.Cancellation;
import dev.quell.job.DenoiseJob;
import dev.quell.job.ExitStatus;
import dev.quell.job.JobListener;
import dev.quell.job.JobResult;
import dev.quell.job.RunSummary;
import dev.quell.media.MediaInputs;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.WriteOptions;
import dev.quell.preview.export.ExportStatus.Stage;
import dev.quell.preview.playback.Notices;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

/** One export, from the queue to its report. Any thread may ask how it is going, or cancel it. */
public final class ExportTask {
  private static final int MOST_LOSSES = 20;

  private final ExportRequest request;
  private final Notices notices;
  private final Cancellation cancellation = new Cancellation();
  private final Set<String> losses = new CopyOnWriteArraySet<>();
  private ExportStatus status = ExportStatus.of(Stage.WAITING, "Waiting");

  ExportTask(ExportRequest request, Notices notices) {
    this.request = request;
    this.notices = notices;
  }

  public ExportRequest request() {
    return request;
  }

  public synchronized ExportStatus status() {
    return status;
  }

  /** As with Ctrl-C in {@code denoise}, the frames so far are kept under a name that says so. */
  public void cancel() {
    advance(Stage.WAITING, ExportStatus.of(Stage.CANCELLED, "Cancelled"));
    advance(Stage.RUNNING, ExportStatus.of(Stage.CANCELLING, "Cancelling…"));
    cancellation.request();
  }

  void run() {
    if (!advance(Stage.WAITING, ExportStatus.of(Stage.RUNNING, "Starting…"))) {
      return;
    }
    Listener listener = new Listener();
    JobResult result;
    try (MediaInput input =
        MediaInputs.open(
            request.source().source(), request.reading().withNotices(listener::warn))) {
      WriteOptions writing =
          new WriteOptions(
              request.encoding().forPicture(input.info().format(), listener::warn),
              request.overwrite(),
              listener::warn);
      DenoiseJob job = new DenoiseJob(request.settings(), writing, cancellation, listener);
      result = job.run(input, request.target().toString());
    } catch (RuntimeException | Error failure) {
      notices.terminal().failure(failure);
      notices.noteLoss();
      end(Stage.FAILED, "Failed: " + Notices.explain(failure), List.of());
      return;
    }
    report(result);
  }

  private void report(JobResult result) {
    String frames = RunSummary.count(result.frames(), "frame");
    if (result.status() == ExitStatus.INTERRUPTED) {
      String kept =
          result
              .file()
              .map(file -> " after " + frames + ", kept as " + file.getFileName())
              .orElse("");
      end(Stage.CANCELLED, "Cancelled" + kept, List.of());
      return;
    }
    result.losses().forEach(this::note);
    String facts =
        RunSummary.size(result.bytes().orElse(0))
            + (request.source().still() ? "" : "  ·  " + frames)
            + (losses.isEmpty() ? "  ·  nothing lost" : "");
    end(
        Stage.SAVED,
        "Saved in " + request.target().getParent() + "  ·  " + facts,
        List.copyOf(losses));
  }

  /** The report names the file once, so its lines need not. */
  private void note(String loss) {
    String own = request.target() + ": ";
    if (losses.size() < MOST_LOSSES) {
      losses.add(loss.startsWith(own) ? loss.substring(own.length()) : loss);
    }
  }

  private synchronized boolean advance(Stage from, ExportStatus next) {
    boolean there = status.stage() == from;
    if (there) {
      status = next;
    }
    return there;
  }

  private synchronized void end(Stage stage, String text, List<String> lost) {
    status = new ExportStatus(stage, OptionalDouble.empty(), text, lost);
  }

  /** Tells the terminal all that {@code denoise} would, and keeps the warnings for the report. */
  private final class Listener implements JobListener {
    @Override
    public void info(String text) {
      notices.terminal().info(text);
    }

    @Override
    public void warn(String text) {
      notices.terminal().warn(text);
      note(text);
    }

    @Override
    public void error(String text) {
      notices.terminal().warn(text);
    }

    @Override
    public Meter progress(String label, OptionalLong frames) {
      ExportProgress progress = new ExportProgress(frames);
      return () -> advance(Stage.RUNNING, progress.step(System.nanoTime()));
    }
  }
}
