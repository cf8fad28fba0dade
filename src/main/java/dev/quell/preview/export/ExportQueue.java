package dev.quell.preview.export;

import dev.quell.preview.playback.Notices;
import dev.quell.support.Threads;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.stream.Collectors;

/** Runs exports one after another, since each can use every core. One failure stops no other. */
public final class ExportQueue implements AutoCloseable {
  /** How long closing waits for a cancelled export to finish its file. */
  private static final long CLOSE_MILLIS = 60_000;

  private final ExecutorService thread = Threads.serial("quell-export");
  private final List<ExportTask> tasks = new CopyOnWriteArrayList<>();
  private final Notices notices;

  public ExportQueue(Notices notices) {
    this.notices = notices;
  }

  public void add(ExportRequest request) {
    ExportTask task = new ExportTask(request, notices);
    tasks.add(task);
    thread.execute(task::run);
  }

  /** Those that wait, run or have ended, in the order in which they were added. */
  public List<ExportTask> tasks() {
    return List.copyOf(tasks);
  }

  /** Takes a task that has ended off the list. */
  public void remove(ExportTask task) {
    tasks.remove(task);
  }

  /** The files that are still to be made. */
  public Set<Path> pending() {
    return tasks.stream()
        .filter(task -> !task.status().stage().ended())
        .map(task -> task.request().target())
        .collect(Collectors.toUnmodifiableSet());
  }

  public void cancelAll() {
    // From the last, or the next one would start as soon as the first is cancelled.
    List<ExportTask> all = tasks();
    for (int i = all.size() - 1; i >= 0; i--) {
      all.get(i).cancel();
    }
  }

  /** Cancels what has not ended, and waits for it. */
  @Override
  public void close() {
    cancelAll();
    Threads.drain(thread, CLOSE_MILLIS);
  }
}
