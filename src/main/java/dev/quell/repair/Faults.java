package dev.quell.repair;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * How much of each fault was found. Levels are standard deviations on the 0-255 scale.
 *
 * @param hotPixels how many there are
 * @param rowBands the level of the rows' offsets
 * @param columnBands the level of the columns' offsets
 * @param specks how many plain specks, scratches and dropouts a typical frame has
 * @param flicker the level of the swings in brightness
 */
public record Faults(
    int hotPixels, double rowBands, double columnBands, double specks, double flicker) {
  public static final Faults NONE = new Faults(0, 0, 0, 0, 0);

  /** Less than this is within what ordinary footage shows. */
  private static final double LEAST_SPECKS = 1.5, LEAST_FLICKER = 0.6;

  /** The median of each figure over some runs of frames, which one odd scene does not sway. */
  public static Faults typical(List<Faults> runs) {
    return new Faults(
        (int) median(runs, Faults::hotPixels),
        median(runs, Faults::rowBands),
        median(runs, Faults::columnBands),
        median(runs, Faults::specks),
        median(runs, Faults::flicker));
  }

  /** The faults of which there is enough to be worth mending. */
  public Set<Fault> present() {
    Set<Fault> present = EnumSet.noneOf(Fault.class);
    for (Fault fault : Fault.values()) {
      boolean enough =
          switch (fault) {
            case HOT_PIXELS -> hotPixels > 0;
            case BANDS -> rowBands > 0 || columnBands > 0;
            case DUST -> specks >= LEAST_SPECKS;
            case FLICKER -> flicker >= LEAST_FLICKER;
          };
      if (enough) {
        present.add(fault);
      }
    }
    return present;
  }

  /** A sentence for each fault that is present, with what to do about it. */
  public List<String> sentences() {
    return present().stream().map(this::sentence).toList();
  }

  private String sentence(Fault fault) {
    return switch (fault) {
      case HOT_PIXELS ->
          (hotPixels == 1 ? "There is a hot pixel" : "There are " + hotPixels + " hot pixels")
              + ", which auto removes.";
      case BANDS ->
          String.format(
              Locale.ROOT,
              "There are bands of %s, of %.1f levels, which auto removes.",
              columnBands == 0 ? "rows" : rowBands == 0 ? "columns" : "rows and columns",
              Math.hypot(rowBands, columnBands));
      case DUST ->
          "A frame has about "
              + Math.round(specks)
              + " specks that last no longer. If they are dust or dropouts, try --repair dust.";
      case FLICKER ->
          String.format(
              Locale.ROOT, "The exposure flickers by %.1f levels; try --repair flicker.", flicker);
    };
  }

  /** The greater of each figure. */
  Faults max(Faults other) {
    return new Faults(
        Math.max(hotPixels, other.hotPixels),
        Math.max(rowBands, other.rowBands),
        Math.max(columnBands, other.columnBands),
        Math.max(specks, other.specks),
        Math.max(flicker, other.flicker));
  }

  private static double median(List<Faults> runs, ToDoubleFunction<Faults> figure) {
    return runs.stream()
        .mapToDouble(figure)
        .sorted()
        .skip((runs.size() - 1) / 2)
        .findFirst()
        .orElse(0);
  }
}
