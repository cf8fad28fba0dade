package dev.quell.job;

import dev.quell.quality.Scores;
import dev.quell.report.MetricsRow;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Gathers the one-line summary of a run, which starts when this is made. */
public final class RunSummary {
  private static final List<String> UNITS = List.of("kB", "MB", "GB", "TB");

  private final long startNanos = System.nanoTime();
  private final Set<String> methods = new LinkedHashSet<>();
  private long frames;
  private double sigmas;
  private long scored;
  private Scores total = new Scores(0, 0, 0);

  public void add(MetricsRow row) {
    frames++;
    sigmas += row.sigma();
    methods.add(row.method());
    Scores scores = row.scores();
    if (scores != null) {
      scored++;
      total =
          new Scores(
              total.psnr() + scores.psnr(),
              total.ssim() + scores.ssim(),
              total.snr() + scores.snr());
    }
  }

  public long frames() {
    return frames;
  }

  /** The count of frames, the speed, and what was found. */
  String line(long dropped) {
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    StringBuilder line = new StringBuilder(count(frames, "frame"));
    line.append(String.format(Locale.ROOT, " in %.1f s", seconds));
    if (frames > 1) {
      line.append(String.format(Locale.ROOT, " (%.1f fps)", frames / seconds));
    }
    if (dropped > 0) {
      line.append(", ").append(dropped).append(" dropped");
    }
    return line + findings();
  }

  /** The same for a file in segments, whose time was spent in other runs or on other machines. */
  public String line(int segments, int reused) {
    String earlier = reused > 0 ? " (" + reused + " from an earlier run)" : "";
    return count(frames, "frame") + " in " + count(segments, "segment") + earlier + findings();
  }

  /** The methods, the noise and the mean scores, each after a comma. */
  private String findings() {
    StringBuilder line = new StringBuilder();
    if (frames > 0) {
      line.append(", method ").append(String.join(" and ", methods));
      line.append(String.format(Locale.ROOT, ", sigma %.1f", sigmas / frames));
    }
    if (scored > 0) {
      line.append(
          String.format(
              Locale.ROOT,
              ", PSNR %.2f dB, SSIM %.4f, SNR %.2f dB",
              total.psnr() / scored,
              total.ssim() / scored,
              total.snr() / scored));
    }
    return line.toString();
  }

  /** The end of a summary, which leaves out a size of 0 as unknown. */
  public static String sizes(long before, long after) {
    if (after == 0) {
      return "";
    }
    return before == 0 ? "; wrote " + size(after) : "; " + size(before) + " -> " + size(after);
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  public static String size(long bytes) {
    if (bytes < 1000) {
      return count(bytes, "byte");
    }
    double amount = bytes / 1000.0;
    int unit = 0;
    for (; amount >= 999.95 && unit < UNITS.size() - 1; unit++) {
      amount /= 1000;
    }
    return String.format(Locale.ROOT, "%.1f %s", amount, UNITS.get(unit));
  }
}
