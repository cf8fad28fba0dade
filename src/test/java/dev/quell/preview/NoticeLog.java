package dev.quell.preview;

import dev.quell.preview.playback.Notices;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps what a preview tells the terminal. */
public final class NoticeLog implements Notices.Listener {
  public final List<String> lines = new CopyOnWriteArrayList<>();
  public final List<Throwable> failures = new CopyOnWriteArrayList<>();

  @Override
  public void info(String text) {
    lines.add(text);
  }

  @Override
  public void warn(String text) {
    lines.add(text);
  }

  @Override
  public void failure(Throwable failure) {
    failures.add(failure);
  }
}
