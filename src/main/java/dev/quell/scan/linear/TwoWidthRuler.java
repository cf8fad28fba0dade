package dev.quell.scan.linear;

import java.util.Arrays;
import java.util.Optional;

/**
 * Measures formats whose runs are narrow or wide.
 *
 * @param period the runs that each further character, or pair of digits, adds
 * @param least the runs of the shortest symbol that is believed
 * @param gapped whether a space of no fixed width ends each period
 * @param quiet the least quiet zone, in wide runs
 */
record TwoWidthRuler(int period, int least, boolean gapped, double quiet) implements Ruler {
  static final Ruler CODE_39 = new TwoWidthRuler(10, 29, true, 1.2);
  static final Ruler CODABAR = new TwoWidthRuler(8, 31, true, 1.4);

  /** Its start and stop patterns also occur inside it: only the quiet zones mark its ends. */
  static final Ruler ITF = new TwoWidthRuler(10, 37, false, 1.5);

  private static final int WIDE = 3;

  /** Any stretch of this many runs holds wide ones and narrow ones. */
  private static final int WINDOW = 20;

  /** How far a run may be from its kind's mean, as a share of the way to the other kind's. */
  private static final double TOLERANCE = 0.38;

  /** The standards allow 2 to 3, and blur brings them closer. */
  private static final double LEAST_RATIO = 1.6;

  private static final double MOST_RATIO = 4;

  @Override
  public boolean fits(int count) {
    return count >= least && (count - least) % period == 0;
  }

  @Override
  public boolean mayStart(Runs runs, int first) {
    if (first + least >= runs.count()) {
      return false;
    }
    double spread = (roughNarrow(runs, first) - roughNarrow(runs, first + 1)) / 2;
    return measure(runs, first, WINDOW + 1, 1, spread).isPresent();
  }

  @Override
  public Optional<int[]> measure(Runs runs, int first, int count) {
    double spread = (narrowest(runs, first, count, 0) - narrowest(runs, first, count, 1)) / 2;
    return measure(runs, first, count, count, spread);
  }

  /** Measures the periods that begin within the first {@code checked} runs. */
  private Optional<int[]> measure(Runs runs, int first, int count, int checked, double spread) {
    double[] measured = new double[count];
    Arrays.setAll(measured, i -> runs.width(first + i) + (i % 2 == 0 ? -spread : spread));
    int[] widths = new int[count];
    for (int start = 0; start < checked; start += period) {
      int from = Math.max(0, Math.min(count - WINDOW, start + (period - WINDOW) / 2));
      Kinds kinds = kindsIn(measured, from);
      double ratio = kinds.wide() / kinds.narrow();
      double quietZone = quiet * kinds.wide() - spread;
      if (!(ratio >= LEAST_RATIO && ratio <= MOST_RATIO)
          || (start == 0 && runs.width(first - 1) < quietZone)
          || (start + period >= count && runs.width(first + count) < quietZone)) {
        return Optional.empty();
      }
      for (int i = start; i < Math.min(count, start + period); i++) {
        double wideness = (measured[i] - kinds.narrow()) / (kinds.wide() - kinds.narrow());
        boolean wide = wideness > 0.5 && !isGap(i);
        if (isGap(i) ? wideness > 2.5 : !isClear(wideness)) {

          return Optional.empty();
        }
        widths[i] = wide ? WIDE : 1;
      }
    }
    return Optional.of(widths);
  }

  private static boolean isClear(double wideness) {
    return Math.abs(wideness - 0.5) >= 0.5 - TOLERANCE && Math.abs(wideness - 0.5) < 1.1;
  }

  private record Kinds(double narrow, double wide) {}

  /** The mean narrow and wide runs of a window, divided a little above the mean of all. */
  private Kinds kindsIn(double[] measured, int from) {
    Kinds all = split(measured, from, Double.MAX_VALUE);
    Kinds rough = split(measured, from, 1.1 * all.narrow());
    return split(measured, from, (rough.narrow() + rough.wide()) / 2);
  }

  private Kinds split(double[] measured, int from, double limit) {
    double all = 0;
    double wide = 0;
    int count = 0;
    int wides = 0;
    for (int i = from, gap = gapped ? from - from % period + period - 1 : -1;
        i < from + WINDOW;
        i++) {
      if (i == gap) {
        gap += period;
      } else {
        // As a product, since a branch on noise is mispredicted half of the time.
        int isWide = (int) (Double.doubleToRawLongBits(limit - measured[i]) >>> 63);
        all += measured[i];
        wide += isWide * measured[i];
        count++;
        wides += isWide;
      }
    }
    return new Kinds((all - wide) / (count - wides), wide / wides);
  }

  /** The mean of every other run of a window that is not above their mean: no sort is needed. */
  private static double roughNarrow(Runs runs, int first) {
    float all = 0;
    for (int i = 0; i < WINDOW; i += 2) {
      all += runs.width(first + i);
    }
    float limit = 1.1f * all / (WINDOW / 2f);
    float narrow = 0;
    int count = 0;
    for (int i = 0; i < WINDOW; i += 2) {
      int isNarrow = Float.floatToRawIntBits(runs.width(first + i) - limit) >>> 31;
      narrow += isNarrow * runs.width(first + i);
      count += isNarrow;
    }
    return narrow / count;
  }

  /** The lower quartile of the bars (side 0) or of the spaces (side 1), which is a narrow one. */
  private double narrowest(Runs runs, int first, int count, int side) {
    float[] widths = new float[count];
    int kept = 0;
    for (int run = side; run < count; run += 2) {
      widths[kept] = runs.width(first + run);
      kept += isGap(run) ? 0 : 1;
    }
    Arrays.sort(widths, 0, kept);
    return widths[kept / 4];
  }

  private boolean isGap(int run) {
    return gapped && run % period == period - 1;
  }
}
