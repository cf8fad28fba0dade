package dev.quell.preview;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps what a preview tells the terminal. */
public final class Heard implements Preview.Listener {
  final List<String> lines = new CopyOnWriteArrayList<>();
  public final List<Throwable> failures = new CopyOnWriteArrayList<>();

  @Override
  public void info(String text) {
    lines.add(text);
  }

  @Override
  public void warning(String text) {
    lines.add(text);
  }

  @Override
  public void failure(Throwable failure) {
    failures.add(failure);
  }
}
