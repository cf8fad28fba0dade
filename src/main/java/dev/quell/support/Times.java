package dev.quell.support;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times within a video, as people write them. */
public final class Times {
  private Times() {}

  /** Reads 90, 90.5s, 1500ms, 1:30 or 0:01:30.5. A refusal starts with {@code name}. */
  public static double seconds(String name, String text) {
    String number = "(\\d+\\.?\\d*|\\.\\d+)";
    Matcher plain = Pattern.compile(number + "(s|ms)?").matcher(text.strip());
    if (plain.matches()) {
      return Double.parseDouble(plain.group(1)) / ("ms".equals(plain.group(2)) ? 1000 : 1);
    }
    if (!text.strip().matches("\\d+(:[0-5]?\\d)?:[0-5]?\\d(\\.\\d*)?")) {
      throw new UsageException(
          name + " takes seconds or [H:]M:S, such as 12.5 or 1:30, not '" + text + "'");
    }
    double total = 0;
    for (String part : text.strip().split(":", -1)) {
      total = 60 * total + Double.parseDouble(part);
    }
    return total;
  }

  /** Whole seconds, as in 1:30 or 2:01:30. */
  public static String clock(double seconds) {
    long whole = (long) Math.max(0, seconds + 1e-3);
    return whole >= 3600
        ? String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60)
        : String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60);
  }

  /** As in 1:30.25. It rounds down to a millisecond, so a frame's time still names that frame. */
  public static String exactClock(double seconds) {
    long millis = (long) Math.max(0, 1000 * seconds + 1e-6);
    String fraction = String.format(Locale.ROOT, ".%03d", millis % 1000);
    return clock(Math.floor(millis / 1000.0)) + fraction.replaceFirst("\\.?0+$", "");
  }
}
