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

  static String of(ComparisonReport report) {
    List<String> lines = new ArrayList<>();
    lines.add(report.excerpt().noisy().name() + ": " + report.subject());
    lines.add("");
    lines.addAll(report.scored() ? scored(report) : unscored(report));
    lines.add("");
    lines.addAll(report.conditions());
    lines.addAll(report.caveats());
    return lines.stream()
        .map(line -> Text.printable(line).stripTrailing() + System.lineSeparator())
        .collect(Collectors.joining());
  }

  private static List<String> scored(ComparisonReport report) {
    List<String> rows = new ArrayList<>();
    rows.add(SCORED.formatted("Rank", "Denoiser", "PSNR dB", "SSIM (rank)", "fps", "Setting"));
    for (Result result : report.ranking()) {
      rows.add(
          SCORED.formatted(
              report.rank(result, Result::psnr),
              result.label(),
              fixed(result.psnr(), 2),
              fixed(result.ssim(), 4) + " (" + report.rank(result, Result::ssim) + ")",
              fixed(result.framesPerSecond(), 1),
              result.setting()));
    }
    String psnr = fixed(Result.mean(report.input(), Scores::psnr), 2);
    String ssim = fixed(Result.mean(report.input(), Scores::ssim), 4);
    rows.add(SCORED.formatted("", "Noisy input", psnr, ssim, "", ""));
    return rows;
  }

  private static List<String> unscored(ComparisonReport report) {
    List<String> rows = new ArrayList<>();
    rows.add(UNSCORED.formatted("Denoiser", "fps", "Setting"));
    for (Result result : report.ranking()) {
      rows.add(
          UNSCORED.formatted(result.label(), fixed(result.framesPerSecond(), 1), result.setting()));
    }
    return rows;
  }

  private static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
