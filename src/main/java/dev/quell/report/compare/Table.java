package dev.quell.report.compare;

import dev.quell.quality.Scores;
import dev.quell.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The results as plain text. */
final class Table {
  private static final String SCORED = "%4s  %-16s  %7s  %-11s  %7s  %s";
  private static final String UNSCORED = "%-16s  %7s  %s";

  private Table() {}

  static String of(ComparisonReport results) {
    List<String> lines = new ArrayList<>();
    lines.add(results.excerpt().noisy().name() + ": " + results.subject());
    lines.add("");
    lines.addAll(results.scored() ? scored(results) : unscored(results));
    lines.add("");
    lines.addAll(results.terms());
    lines.addAll(results.caveats());
    return lines.stream()
        .map(line -> Text.printable(line).stripTrailing() + System.lineSeparator())
        .collect(Collectors.joining());
  }

  private static List<String> scored(ComparisonReport results) {
    List<String> rows = new ArrayList<>();
    rows.add(SCORED.formatted("Rank", "Denoiser", "PSNR dB", "SSIM (rank)", "fps", "Setting"));
    for (Result standing : results.standings()) {
      rows.add(
          SCORED.formatted(
              results.rank(standing, Result::psnr),
              standing.label(),
              fixed(standing.psnr(), 2),
              fixed(standing.ssim(), 4) + " (" + results.rank(standing, Result::ssim) + ")",
              fixed(standing.framesPerSecond(), 1),
              standing.setting()));
    }
    String psnr = fixed(Result.mean(results.input(), Scores::psnr), 2);
    String ssim = fixed(Result.mean(results.input(), Scores::ssim), 4);
    rows.add(SCORED.formatted("", "Noisy input", psnr, ssim, "", ""));
    return rows;
  }

  private static List<String> unscored(ComparisonReport results) {
    List<String> rows = new ArrayList<>();
    rows.add(UNSCORED.formatted("Denoiser", "fps", "Setting"));
    for (Result standing : results.standings()) {
      rows.add(
          UNSCORED.formatted(
              standing.label(), fixed(standing.framesPerSecond(), 1), standing.setting()));
    }
    return rows;
  }

  private static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
