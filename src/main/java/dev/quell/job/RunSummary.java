package dev.quell.job;

import dev.quell.pipeline.Pipeline;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Sink;
import dev.quell.quality.Scores;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Gathers the one-line summary of a run, which starts when this is made. */
public final class RunSummary implements Sink {
  private final long startNanos = System.nanoTime();
  private final Set<String> methods = new LinkedHashSet<>();
  private long frames;
  private double sigmas;

  @Override
  public void accept(Processed processed) {
    frames++;
    sigmas += processed.report().sigma();
    methods.add(processed.report().method());
  }

  long frames() {
    return frames;
  }

  String line(Pipeline.Totals totals, Optional<Scores> scores) {
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    StringBuilder line = new StringBuilder(count(frames, "frame"));
    line.append(String.format(Locale.ROOT, " in %.1f s", seconds));
    if (frames > 1) {
      line.append(String.format(Locale.ROOT, " (%.1f fps)", frames / seconds));
    }
    if (totals.dropped() > 0) {
      line.append(", ").append(totals.dropped()).append(" dropped");
    }
    if (frames > 0) {
      line.append(", method ").append(String.join(" and ", methods));
      line.append(String.format(Locale.ROOT, ", sigma %.1f", sigmas / frames));
    }
    scores.ifPresent(
        s ->
            line.append(
                String.format(
                    Locale.ROOT,
                    ", PSNR %.2f dB, SSIM %.4f, SNR %.2f dB",
                    s.psnr(),
                    s.ssim(),
                    s.snr())));
    return line.toString();
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
