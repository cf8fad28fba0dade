package dev.quell.cli;

import dev.quell.job.JobListener;
import dev.quell.preview.playback.Notices;
import dev.quell.support.QuellException;
import dev.quell.support.Simd;
import dev.quell.support.Text;
import java.io.PrintStream;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Lines for a person, on standard error. Any thread may write; text never acts on the terminal. */
final class Messages implements JobListener, Notices.Listener {
  /** Past this many, a stream that keeps finding new things to say would only fill memory. */
  private static final int MAX_WARNINGS = 1000;

  enum Level {
    QUIET,
    NORMAL,
    VERBOSE
  }

  private final PrintStream stream;
  private final Level level;
  private final Set<String> warned = new HashSet<>();
  private final Set<String> methodsRun = ConcurrentHashMap.newKeySet();
  private final Map<String, List<String>> unlessRun = new LinkedHashMap<>();
  private int statusWidth;

  Messages(PrintStream stream, Level level) {
    this.stream = stream;
    this.level = level;
  }

  boolean quiet() {
    return level == Level.QUIET;
  }

  @Override
  public boolean verbose() {
    return level == Level.VERBOSE;
  }

  /** A summary or a notice, which {@code --quiet} hides. */
  @Override
  public void info(String text) {
    if (!quiet()) {
      print(text);
    }
  }

  /** What only {@code --verbose} shows. */
  @Override
  public void detail(String text) {
    if (verbose()) {
      print(text);
    }
  }

  /** What the user must be told, once for each distinct text. */
  @Override
  public synchronized void warn(String text) {
    if (warned.size() < MAX_WARNINGS && warned.add(text)) {
      print("quell: warning: " + text);
    }
  }

  /**
   * Keeps a warning for {@link #finish}, which gives it if frames came by none of these methods.
   */
  synchronized void warnUnlessRun(List<String> methods, String text) {
    unlessRun.put(text, methods);
  }

  /** Gives the warnings that had to wait for the last frame. */
  synchronized void finish() {
    unlessRun.forEach(
        (text, methods) -> {
          if (!methodsRun.isEmpty() && Collections.disjoint(methods, methodsRun)) {
            warn(text);
          }
        });
  }

  @Override
  public void error(String text) {
    print("quell: " + text);
  }

  /** One line for anything thrown; with {@code --verbose}, its stack trace too. */
  @Override
  public void failure(Throwable thrown) {
    failureIn("", thrown);
  }

  /** The same for one input of several, which it names unless the failure does. */
  @Override
  public synchronized void failureIn(String source, Throwable thrown) {
    JobListener.super.failureIn(source, thrown);
    if (verbose()) {
      thrown.printStackTrace(stream);
    }
  }

  /** Says which kernels run, and warns if they are the slow ones. */
  void kernels() {
    if (Simd.enabled()) {
      detail(Simd.describe());
    } else {
      warn("running slowly on " + Simd.describe());
    }
  }

  @Override
  public void ran(String method) {
    methodsRun.add(method);
  }

  @Override
  public Meter progress(String label, OptionalLong frames) {
    return new Progress(this, label, frames);
  }

  /** Shows a line that the next one of any kind replaces. For a terminal only. */
  synchronized void status(String text) {
    String line = Text.printable(text);
    stream.print("\r" + line + " ".repeat(Math.max(0, statusWidth - line.length())));
    stream.flush();
    statusWidth = line.length();
  }

  synchronized void clearStatus() {
    if (statusWidth > 0) {
      stream.print("\r" + " ".repeat(statusWidth) + "\r");
      stream.flush();
      statusWidth = 0;
    }
  }

  private synchronized void print(String text) {
    clearStatus();
    stream.println(Text.printable(text));
  }

  @Override
  public String explain(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError) {
      return "out of memory: Java may use "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB here; try --preset fast, or allow more, as with QUELL_OPTS=-Xmx8g";
    }
    boolean plain = verbose() || thrown instanceof QuellException;
    return JobListener.super.explain(thrown) + (plain ? "" : " (--verbose shows where)");
  }
}
