package dev.quell.cli;

import dev.quell.engine.DenoisingFilter;
import dev.quell.engine.Settings;
import dev.quell.engine.WarmUp;
import dev.quell.image.FrameFormat;
import dev.quell.media.Recorder;
import dev.quell.media.file.StagedFile;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.VideoInfo;
import dev.quell.media.model.WriteOptions;
import dev.quell.pipeline.Overflow;
import dev.quell.pipeline.Pipeline;
import dev.quell.pipeline.Sink;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Cleans an opened input into an output, and decides what is kept when that ends early. */
record DenoiseJob(Settings settings, WriteOptions writing, Interrupt interrupt, Messages messages) {
  DenoiseJob withWriting(WriteOptions options) {
    return new DenoiseJob(settings, options, interrupt, messages);
  }

  /**
   * Runs to the end, or throws and leaves no output.
   *
   * @param name what messages call the output
   * @param label what stands before the progress bar
   */
  ExitStatus run(
      MediaInput input, String out, String name, RunMetrics.InputSink metrics, String label) {
    if (new File(out).isFile()) {
      StagedFile.check(Path.of(out), true, metrics.files());
    }
    messages.detail(describe(input));
    RunSummary summary = new RunSummary();
    try (Recorder recorder = Recorder.open(out, input, writing)) {
      Pipeline.Totals totals;
      try (Progress progress = new Progress(messages, label, input.info().frames())) {
        totals = runPipeline(input, List.of(recorder, metrics, messages::frame, summary, progress));
        metrics.flush();
      } catch (RuntimeException | Error failure) {
        if (out.equals("-") && interrupt.requested()) {
          // Ctrl-C reaches every program in a pipe, and the reader may be the first to go.
          return input.info().live() ? ExitStatus.DONE : ExitStatus.INTERRUPTED;
        }
        if (input.info().live() && summary.frames() > 0) {
          keepPartial(recorder, failure);
        }
        throw failure;
      }
      if (interrupt.requested() && (!input.info().live() || summary.frames() == 0)) {
        return stopEarly(recorder, summary.frames());
      }
      recorder.commit();
      messages.info(name + ": " + summary.line(totals, metrics.mean()));
    }
    Optional<String> damage = input.damage();
    damage.ifPresent(where -> messages.error(where + "; what could be read was saved"));
    boolean endedByUser = input.info().live() && interrupt.requested();
    return damage.isPresent() && !endedByUser ? ExitStatus.DAMAGED : ExitStatus.DONE;
  }

  private Pipeline.Totals runPipeline(MediaInput input, List<Sink> sinks) {
    boolean live = input.info().live();
    Overflow overflow = live ? Overflow.DROP_OLDEST : Overflow.WAIT;
    WarmUp.await();
    try (DenoisingFilter filter =
        live
            ? DenoisingFilter.forRealTime(settings, false, messages::warn)
            : DenoisingFilter.forBatch(settings, input.info().still())) {
      return interrupt.run(new Pipeline(input, filter, sinks, overflow), filter);
    }
  }

  private ExitStatus stopEarly(Recorder recorder, long frames) {
    Optional<Path> partial = frames == 0 ? Optional.empty() : recorder.keepPartial();
    messages.error(
        "interrupted after "
            + RunSummary.count(frames, "frame")
            + partial.map(file -> ", kept as " + file).orElse(""));
    return ExitStatus.INTERRUPTED;
  }

  /** What a camera showed cannot be had again, so it is kept whatever went wrong. */
  private void keepPartial(Recorder recorder, Throwable failure) {
    try {
      recorder.keepPartial().ifPresent(file -> messages.warn("the recording so far is " + file));
    } catch (QuellException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
  }

  private String describe(MediaInput input) {
    VideoInfo info = input.info();
    FrameFormat format = info.format();
    return input.name()
        + (": " + format.width() + "x" + format.height())
        + (", " + format.bits() + "-bit " + format.model())
        + (info.still() ? "" : ", " + Text.number(info.frameRate().value()) + " fps")
        + ("; method " + settings.method() + ", preset " + settings.preset().label())
        + (", " + RunSummary.count(settings.threads(), "thread"));
  }
}
