package dev.quell.cli;

import dev.quell.job.JobListener;
import java.text.DecimalFormat;
import java.util.OptionalLong;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar with the speed and the time left, if standard error is a terminal. */
final class Progress implements JobListener.Meter {
  private static final int REDRAW_MILLIS = 250;
  private static final int NARROWEST = 40;
  private static final int WIDEST = 100;

  private final Messages messages;
  private final @Nullable ProgressBar bar;

  /** Shows a bar up to a number of frames, which may be a guess, or a count if there is none. */
  Progress(Messages messages, String label, OptionalLong frames) {
    this.messages = messages;
    int columns = terminalColumns();
    bar =
        messages.quiet() || columns < NARROWEST
            ? null
            : new ProgressBarBuilder()
                .setTaskName(label)
                .setInitialMax(frames.orElse(-1))
                .setStyle(ProgressBarStyle.ASCII)
                .showSpeed(new DecimalFormat("0.0"))
                .setUnit(" frames", 1)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .setConsumer(
                    new DelegatingProgressBarConsumer(
                        messages::status, Math.min(WIDEST, columns - 1)))
                .build();
  }

  @Override
  public void step() {
    if (bar != null) {
      bar.step();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      messages.clearStatus();
    }
  }

  /** Java cannot ask about standard error alone, so the launcher says; 0 is no terminal. */
  @SuppressWarnings("SystemConsoleNull") // Its replacement needs Java 22.
  private static int terminalColumns() {
    Integer told = Integer.getInteger("quell.columns");
    if (told != null) {
      return told;
    }
    return System.console() == null ? 0 : 80;
  }
}
