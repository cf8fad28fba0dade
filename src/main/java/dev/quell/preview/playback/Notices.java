package dev.quell.preview.playback;

import dev.quell.support.QuellException;
import java.util.function.Consumer;

/** Tells the user things, in the window and on the terminal. Any thread may call. */
public final class Notices {
  /** A message for the window. A problem stays up longer, and looks like one. */
  public record Notice(String text, boolean problem) {}

  /** Hears, from any thread, what the window also shows. */
  public interface Listener {
    void info(String text);

    void warn(String text);

    void failure(Throwable failure);
  }

  private final Listener terminal;
  private volatile Consumer<Notice> window = notice -> {};
  private volatile boolean anythingLost;

  public Notices(Listener terminal) {
    this.terminal = terminal;
  }

  public void showIn(Consumer<Notice> target) {
    window = target;
  }

  /** A remark that only matters in the window. */
  public void hint(String text) {
    window.accept(new Notice(text, false));
  }

  public void say(String text) {
    terminal.info(text);
    hint(text);
  }

  public void warn(String text) {
    terminal.warn(text);
    window.accept(new Notice(text, true));
  }

  /** A warning that the window puts in other words, and as a mere remark. */
  void warn(String text, String remark) {
    terminal.warn(text);
    hint(remark);
  }

  /** For what the window shows in a place of its own. */
  public Listener terminal() {
    return terminal;
  }

  /** A failure that the user can get past, as by opening another file. */
  void failed(Throwable failure) {
    terminal.failure(failure);
    window.accept(new Notice(explain(failure), true));
  }

  /** What to tell someone of a failure. */
  public static String explain(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "there is not enough memory; try the Fast preset";
    }
    return failure instanceof QuellException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }

  /** A failure that cost output, or ended the run, and so decides the exit status. */
  public void lost(Throwable failure) {
    noteLoss();
    failed(failure);
  }

  public void noteLoss() {
    anythingLost = true;
  }

  public boolean anythingLost() {
    return anythingLost;
  }

  /** Runs work, and reports what it throws. */
  public void attempt(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | Error failure) {
      failed(failure);
    }
  }
}
