package dev.quell.cli;

import dev.quell.engine.DenoisingFilter;
import dev.quell.engine.Settings;
import dev.quell.engine.WarmUp;
import dev.quell.image.Stamp;
import dev.quell.job.ExitStatus;
import dev.quell.job.RunMetrics;
import dev.quell.job.RunSummary;
import dev.quell.media.model.MediaInput;
import dev.quell.pipeline.Filter;
import dev.quell.pipeline.Overflow;
import dev.quell.pipeline.Pipeline;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Sink;
import dev.quell.pipeline.Source;
import dev.quell.scan.CodeJson;
import dev.quell.scan.CodeScanner;
import dev.quell.scan.FlickerLeveller;
import dev.quell.scan.LumaSource;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.Symbology;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;

/** Scans opened inputs, prints their codes as they appear, and decides the exit status. */
final class ScanJob {
  private final Settings settings;
  private final Set<Symbology> formats;
  private final Report report;
  private final boolean keepColor;
  private final Messages messages;
  private Runnable stop = () -> {};
  private long codes;
  private long frames;
  private boolean over;
  private boolean unwritable;
  private boolean interrupted;
  private boolean damaged;

  /**
   * What to print.
   *
   * @param named whether a line of text starts with its source
   * @param first whether the first code ends the job
   */
  record Report(boolean json, boolean named, boolean first) {}

  /**
   * Prepares a job.
   *
   * @param keepColor whether colour is denoised too, to be scored against a reference
   */
  ScanJob(
      Settings settings,
      Set<Symbology> formats,
      Report report,
      boolean keepColor,
      Messages messages) {
    this.settings = settings;
    this.formats = formats;
    this.report = report;
    this.keepColor = keepColor;
    this.messages = messages;
  }

  /** Whether the inputs that are left are not to be scanned. */
  boolean isOver() {
    return over;
  }

  void scan(String source, MediaInput input, RunMetrics.InputSink metrics) {
    boolean live = input.info().live();
    CodeScanner scanner =
        (input.info().still() ? CodeScanner.forStill(formats) : CodeScanner.forVideo(formats))
            .on(settings.threads());
    if (live) {
      messages.info("scanning " + input.name() + "; Ctrl-C stops");
    }
    Source frameSource = keepColor ? input : new LumaSource(input);
    List<Sink> sinks = List.of(frame -> read(source, scanner, frame), metrics, messages::frame);
    try (Interrupt interrupt = Interrupt.watch();
        DenoisingFilter filter = DenoisingFilter.forBatch(settings, input.info().still())) {
      WarmUp.await();
      Filter levelled = keepColor || input.info().still() ? filter : new FlickerLeveller(filter);
      Pipeline pipeline =
          new Pipeline(frameSource, levelled, sinks, live ? Overflow.DROP_OLDEST : Overflow.WAIT);
      stop = pipeline::stop;
      Pipeline.Totals totals = interrupt.run(pipeline, filter);
      metrics.flush();
      messages.detail(
          input.name()
              + (": " + RunSummary.count(totals.delivered(), "frame"))
              + (live ? ", " + totals.dropped() + " dropped" : ""));
      over |= interrupt.requested();
      interrupted |= interrupt.requested() && !live;
    }
    // How far reading had run ahead of an early end is a matter of chance.
    if (!over) {
      input.damage().ifPresent(this::noteDamage);
    }
  }

  ExitStatus finish() {
    if (interrupted) {
      messages.error("interrupted after " + RunSummary.count(frames, "frame"));
      return ExitStatus.INTERRUPTED;
    }
    if (unwritable) {
      throw new QuellException("cannot write to standard output");
    }
    if (codes == 0) {
      messages.error("no code found" + (frames > 1 ? " in " + frames + " frames" : ""));
      return ExitStatus.FAILED;
    }
    return damaged ? ExitStatus.DAMAGED : ExitStatus.DONE;
  }

  private void noteDamage(String where) {
    messages.error(where + "; what could be read was scanned");
    damaged = true;
  }

  private void read(String source, CodeScanner scanner, Processed frame) {
    if (over) {
      return;
    }
    frames++;
    for (Code code : scanner.scan(frame).appeared()) {
      print(source, code, frame.source().stamp());
      if (report.first() || unwritable) {
        over = true;
        stop.run();
        return;
      }
    }
  }

  /** In UTF-8 whatever the locale, which could otherwise turn a code's letters into '?'. */
  private void print(String source, Code code, Stamp stamp) {
    String line =
        report.json()
            ? CodeJson.line(source, code, stamp)
            : Text.printable((report.named() ? source + ": " : "") + code.text());
    System.out.writeBytes((line + System.lineSeparator()).getBytes(StandardCharsets.UTF_8));
    unwritable = System.out.checkError();
    codes++;
  }
}
