package dev.quell.scan.linear;

import dev.quell.scan.linear.LineReader.Read;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Finds the stretches of a line that could be a blurred EAN code, and has them matched. */
final class EanSearch {
  private static final float SWING = 0.25f;
  private static final double LEAST_QUIET_MODULES = 3.5;
  private static final double WIDEST_RUN_MODULES = 8;

  /** Blur merges runs, and noise adds some: the shares of the true count that may be seen. */
  private static final double FEWEST_RUNS = 0.5;

  private static final double MOST_RUNS = 1.15;
  private static final int MOST_STRETCHES = 3;

  /** UPC-E is left out: it is so short that a blurred part of another code could match it. */
  private static final List<EanLayout> LAYOUTS = List.of(EanLayout.EAN_13, EanLayout.EAN_8);

  private EanSearch() {}

  /** Some runs between two quiet zones, of which the narrower is so many modules wide. */
  private record Stretch(EanLayout layout, int first, int count, double quiet) {}

  static Optional<Read> on(ScanlineProfile profile) {
    profile.filter(0);
    Runs runs = profile.runs(SWING);
    List<Stretch> stretches = new ArrayList<>();
    for (EanLayout layout : LAYOUTS) {
      for (int first = 1; first < runs.count(); first++) {
        addStretches(runs, layout, first, stretches);
      }
    }
    stretches.sort(Comparator.comparingDouble(stretch -> -stretch.quiet()));
    for (Stretch stretch : stretches.subList(0, Math.min(MOST_STRETCHES, stretches.size()))) {
      EanLayout layout = stretch.layout();
      float from = runs.start(stretch.first());
      float to = runs.start(stretch.first() + stretch.count());
      int sign = runs.isDark(stretch.first()) ? -1 : 1;
      DoubleUnaryOperator inkAt = place -> sign * profile.at(place);
      Optional<String> text =
          EanMatcher.read(layout, inkAt, from, to, EanMatcher.CLEAR_LEAD)
              .or(() -> EanMatcher.read(layout, inkAt, to, from, EanMatcher.CLEAR_LEAD));
      if (text.isPresent()) {
        return Optional.of(new Read(layout.format, text.get(), from, to, layout.runs()));
      }
    }
    return Optional.empty();
  }

  private static void addStretches(Runs runs, EanLayout layout, int first, List<Stretch> found) {
    float widestSpace = 0;
    float widestBar = 0;
    for (int count = 1;
        count <= MOST_RUNS * layout.runs() && first + count < runs.count();
        count += 2) {
      widestBar = Math.max(widestBar, runs.width(first + count - 1));
      double module = runs.span(first, count) / (double) layout.modules();
      float quiet = Math.min(runs.width(first - 1), runs.width(first + count));
      if (count >= FEWEST_RUNS * layout.runs()
          && quiet >= Math.max(LEAST_QUIET_MODULES * module, widestSpace)
          && Math.max(widestSpace, widestBar) <= WIDEST_RUN_MODULES * module
          && module >= BarStrip.FINE) {
        found.add(new Stretch(layout, first, count, quiet / module));
      }
      widestSpace = Math.max(widestSpace, runs.width(first + count));
      if (widestSpace > runs.width(first - 1)) {
        return;
      }
    }
  }
}
