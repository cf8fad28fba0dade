package dev.quell.job;

import dev.quell.engine.DenoisingFilter;
import dev.quell.engine.Engine;
import dev.quell.engine.Settings;
import dev.quell.engine.WarmUp;
import dev.quell.image.FrameFormat;
import dev.quell.media.Recorder;
import dev.quell.media.file.StagedFile;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.VideoInfo;
import dev.quell.media.model.WriteOptions;
import dev.quell.media.output.InputDetails;
import dev.quell.pipeline.Overflow;
import dev.quell.pipeline.Pipeline;
import dev.quell.pipeline.Sink;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Cleans an opened input into an output, and decides what is kept when that ends early. */
public record DenoiseJob(
    Settings settings,
    WriteOptions writing,
    List<SideOutput.Opener> sideOutputs,
    Cancellation cancellation,
    JobListener listener) {
  /** Ends the line that says where an input is damaged. */
  public static final String SAVED_DESPITE_DAMAGE = "; what could be read was saved";

  public DenoiseJob {
    sideOutputs = GrainTableFile.among(sideOutputs, settings, writing.overwrite(), listener);
  }

  public DenoiseJob(
      Settings settings, WriteOptions writing, Cancellation cancellation, JobListener listener) {
    this(settings, writing, List.of(), cancellation, listener);
  }

  public DenoiseJob withWriting(WriteOptions options) {
    return new DenoiseJob(settings, options, sideOutputs, cancellation, listener);
  }

  public DenoiseJob withSideOutput(SideOutput.Opener opener) {
    List<SideOutput.Opener> all = new ArrayList<>(sideOutputs);
    all.add(opener);
    return new DenoiseJob(settings, writing, List.copyOf(all), cancellation, listener);
  }

  /** Runs to the end or until cancelled, or throws and leaves no output. */
  public JobResult run(MediaInput input, String out) {
    ReadOptions range = input instanceof InputDetails known ? known.range() : ReadOptions.DEFAULT;
    try (RunMetrics none = new RunMetrics(Optional.empty(), Optional.empty(), listener);
        RunMetrics.InputSink metrics = none.sinkFor(input, range)) {
      return run(input, out, out, metrics, "Cleaning");
    }
  }

  /**
   * The same, with metrics.
   *
   * @param name what messages call the output
   * @param label what stands before the progress bar
   */
  public JobResult run(
      MediaInput input, String out, String name, RunMetrics.InputSink metrics, String label) {
    if (new File(out).isFile()) {
      StagedFile.check(Path.of(out), true, metrics.files());
    }
    listener.detail(describe(input));
    boolean live = input.info().live();
    RunSummary summary = metrics.summary();
    Set<String> losses = Collections.synchronizedSet(new LinkedHashSet<>());
    WriteOptions noting = writing.withNotices(writing.notices().andThen(losses::add));
    List<SideOutput> sides = new ArrayList<>();
    try (Recorder recorder = Recorder.open(out, input, noting.withPreset(settings.preset()))) {
      sideOutputs.forEach(opener -> sides.add(opener.open(input, out)));
      Pipeline.Totals totals;
      try (JobListener.Meter meter = listener.progress(label, input.info().frames())) {
        List<Sink> sinks = new ArrayList<>(List.of(recorder));
        sinks.addAll(sides);
        sinks.addAll(List.<Sink>of(metrics, listener::frame, frame -> meter.step()));
        totals = runPipeline(input, sinks);
        metrics.flush();
      } catch (RuntimeException | Error failure) {
        if (out.equals("-") && cancellation.requested()) {
          // Ctrl-C reaches every program in a pipe, and the reader may be the first to go.
          ExitStatus status = live ? ExitStatus.DONE : ExitStatus.INTERRUPTED;
          return new JobResult(status, summary.frames(), Optional.empty(), List.copyOf(losses));
        }
        if (live && summary.frames() > 0) {
          keepPartial(recorder, failure);
        }
        throw failure;
      }
      if (cancellation.requested() && (!live || summary.frames() == 0)) {
        Optional<Path> partial = stopEarly(recorder, summary.frames());
        return new JobResult(
            ExitStatus.INTERRUPTED, summary.frames(), partial, List.copyOf(losses));
      }
      recorder.commit();
      sides.forEach(SideOutput::commit);
      listener.info(name + ": " + summary.line(totals.dropped()) + metrics.sizes(out));
    } finally {
      sides.forEach(SideOutput::close);
    }
    Optional<String> damage = input.damage();
    damage.ifPresent(where -> listener.error(where + SAVED_DESPITE_DAMAGE));
    damage.ifPresent(losses::add);
    boolean endedByUser = live && cancellation.requested();
    return new JobResult(
        damage.isPresent() && !endedByUser ? ExitStatus.DAMAGED : ExitStatus.DONE,
        summary.frames(),
        !out.equals("-") && new File(out).isFile() ? Optional.of(Path.of(out)) : Optional.empty(),
        List.copyOf(losses));
  }

  private Pipeline.Totals runPipeline(MediaInput input, List<Sink> sinks) {
    boolean live = input.info().live();
    Overflow overflow = live ? Overflow.DROP_OLDEST : Overflow.WAIT;
    WarmUp.await();
    try (DenoisingFilter filter = filterFor(input)) {
      return cancellation.run(new Pipeline(input, filter, sinks, overflow), filter);
    }
  }

  private DenoisingFilter filterFor(MediaInput input) {
    if (input.info().live()) {
      return DenoisingFilter.forRealTime(settings, false, listener::warn);
    }
    // Whatever feeds a pipe may wait for each result before it sends the next frame.
    boolean atHand = input.files().stream().anyMatch(Files::isRegularFile);
    return atHand && !input.info().still()
        ? Engine.forFile(settings)
        : DenoisingFilter.forBatch(settings, input.info().still());
  }

  private Optional<Path> stopEarly(Recorder recorder, long frames) {
    Optional<Path> partial = frames == 0 ? Optional.empty() : recorder.keepPartial();
    listener.error(
        "interrupted after "
            + RunSummary.count(frames, "frame")
            + partial.map(file -> ", kept as " + file).orElse(""));
    return partial;
  }

  /** What a camera showed cannot be had again, so it is kept whatever went wrong. */
  private void keepPartial(Recorder recorder, Throwable failure) {
    try {
      recorder.keepPartial().ifPresent(file -> listener.warn("the recording so far is " + file));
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
