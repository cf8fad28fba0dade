package dev.quell.repair;

import java.util.EnumSet;
import java.util.List;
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
  private static final double LEAST_SPECKS = 0.75, LEAST_FLICKER = 0.6;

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
