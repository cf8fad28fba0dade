package dev.quell.media.model;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Collects what was wrong with an input, for one line at the end. Any thread may use it. */
public final class DamageLog {
  private final String name;
  private @Nullable String first;
  private double firstSeconds;
  private double lastSeconds;
  private int count;

  public DamageLog(String name) {
    this.name = name;
  }

  public synchronized void note(double seconds, String what) {
    if (first == null) {
      first = what;
      firstSeconds = Math.max(0, seconds);
    }
    lastSeconds = Math.max(lastSeconds, seconds);
    count++;
  }

  public synchronized Optional<String> summary() {
    if (first == null) {
      return Optional.empty();
    }
    String more =
        count > 1 && lastSeconds > firstSeconds
            ? "; more faults follow, up to " + time(lastSeconds)
            : "";
    return Optional.of(name + " is damaged at " + time(firstSeconds) + ": " + first + more);
  }

  public static String time(double seconds) {
    return String.format(Locale.ROOT, "%.2f s", seconds);
  }
}
