package dev.quell.job;

import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Keeps what a job says, each thing once, to be told later or on another machine. */
public final class Transcript implements JobListener {
  private final boolean verbose;
  private final Set<Line> lines = new LinkedHashSet<>();

  /** The call that made a line. */
  public enum Tone {
    DETAIL,
    INFO,
    WARNING,
    ERROR,
    METHOD
  }

  /** One thing that was said. */
  public record Line(Tone tone, String text) implements Serializable {
    public void tell(JobListener listener) {
      switch (tone) {
        case DETAIL -> listener.detail(text);
        case INFO -> listener.info(text);
        case WARNING -> listener.warn(text);
        case ERROR -> listener.error(text);
        case METHOD -> listener.ran(text);
      }
    }
  }

  public Transcript(boolean verbose) {
    this.verbose = verbose;
  }

  public synchronized List<Line> lines() {
    return List.copyOf(lines);
  }

  @Override
  public boolean verbose() {
    return verbose;
  }

  @Override
  public void detail(String text) {
    add(Tone.DETAIL, text);
  }

  @Override
  public void info(String text) {
    add(Tone.INFO, text);
  }

  @Override
  public void warn(String text) {
    add(Tone.WARNING, text);
  }

  @Override
  public void error(String text) {
    add(Tone.ERROR, text);
  }

  @Override
  public void ran(String method) {
    add(Tone.METHOD, method);
  }

  private synchronized void add(Tone tone, String text) {
    lines.add(new Line(tone, text));
  }
}
