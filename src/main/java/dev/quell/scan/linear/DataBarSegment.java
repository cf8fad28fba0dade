package dev.quell.scan.linear;

import dev.quell.scan.core.Symbology;
import dev.quell.scan.linear.ModuleRuler.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A finder pattern of GS1 DataBar with the characters on each side of it. Symbols are chains of
 * these, in one row or stacked. Each is measured in the direction in which its finder pattern ends
 * with two narrow runs.
 *
 * @param finder the number of its finder pattern among those of its format
 * @param widths its runs in modules
 * @param finderAt the run at which its finder pattern starts; the last segment of an expanded
 *     symbol may lack a character
 * @param darkFinder whether the finder pattern's first run is dark
 * @param darkInk the polarity, as far as a guard beside the segment tells it
 */
record DataBarSegment(
    Symbology format,
    int finder,
    List<Integer> widths,
    int finderAt,
    boolean forwards,
    boolean darkFinder,
    boolean darkInk) {
  private static final int CHARACTER_RUNS = 8;
  private static final int FINDER_RUNS = 5;
  static final int FINDER_MODULES = 15;

  /** The first three widths of each finder pattern, as decimal digits. */
  private static final List<Integer> FINDERS = List.of(382, 355, 337, 319, 274, 256, 238, 157, 139);

  private static final List<Integer> EXPANDED_FINDERS = List.of(184, 364, 346, 328, 265, 229);

  private static final Group FINDER = new Group(FINDER_RUNS, FINDER_MODULES);
  private static final Group OUTER = new Group(CHARACTER_RUNS, 16);
  private static final Group INNER = new Group(CHARACTER_RUNS, 15);
  private static final Group EXPANDED = new Group(CHARACTER_RUNS, 17);
  private static final int WIDEST = 9;

  /** A segment whose finder pattern lies between two positions on a line. */
  record Sighting(DataBarSegment segment, float from, float to) {}

  static List<Sighting> on(Runs line) {
    List<Sighting> sightings = new ArrayList<>();
    for (Runs runs : List.of(line, line.reversed())) {
      for (int at = 1; at + FINDER_RUNS < runs.count(); at++) {
        float module = runs.span(at, FINDER_RUNS) / FINDER_MODULES;
        if (Math.abs(runs.span(at + 3, 2) - 2 * module) < 0.6 * module
            && runs.span(at + 1, 2) > 9.3 * module) {
          float from = runs.start(at);
          float to = runs.start(at + FINDER_RUNS);
          measure(runs, at, from < to)
              .ifPresent(
                  segment ->
                      sightings.add(new Sighting(segment, Math.min(from, to), Math.max(from, to))));
        }
      }
    }
    return sightings;
  }

  /** The runs of the character before the finder pattern, or none. */
  int[] before() {
    return IntStream.range(0, finderAt).map(widths::get).toArray();
  }

  /** The same for the character after it. Both are listed towards the pattern. */
  int[] after() {
    int count = widths.size() - finderAt - FINDER_RUNS;
    return IntStream.range(0, count).map(i -> widths.get(widths.size() - 1 - i)).toArray();
  }

  private static Optional<DataBarSegment> measure(Runs runs, int at, boolean forwards) {
    int before = at - CHARACTER_RUNS;
    boolean dark = runs.isDark(at);
    Optional<DataBarSegment> half =
        snap(runs, before, List.of(OUTER, FINDER, INNER), FINDERS)
            .map(
                shape ->
                    new DataBarSegment(
                        Symbology.DATABAR,
                        shape.finder(),
                        shape.widths(),
                        shape.finderAt(),
                        forwards,
                        dark,
                        hasDarkInk(runs, at)));
    return half.or(
        () ->
            snap(runs, before, List.of(EXPANDED, FINDER, EXPANDED), EXPANDED_FINDERS)
                .or(
                    () ->
                        endsAt(runs, at + FINDER_RUNS, at, 1)
                            ? snap(runs, before, List.of(EXPANDED, FINDER), EXPANDED_FINDERS)
                            : Optional.empty())
                .or(
                    () ->
                        endsAt(runs, at - 1, at, -1)
                            ? snap(runs, at, List.of(FINDER, EXPANDED), EXPANDED_FINDERS)
                            : Optional.empty())
                .map(
                    shape ->
                        new DataBarSegment(
                            Symbology.DATABAR_EXPANDED,
                            shape.finder(),
                            shape.widths(),
                            shape.finderAt(),
                            forwards,
                            dark,
                            true)));
  }

  private record Shape(int finder, List<Integer> widths, int finderAt) {}

  private static Optional<Shape> snap(
      Runs runs, int first, List<Group> groups, List<Integer> finders) {
    if (first < 1 || first + groups.stream().mapToInt(Group::runs).sum() >= runs.count()) {
      return Optional.empty();
    }
    int at = groups.indexOf(FINDER) * CHARACTER_RUNS;
    return ModuleRuler.snapped(runs, first, groups, WIDEST)
        .map(
            widths ->
                new Shape(
                    finders.indexOf(100 * widths[at] + 10 * widths[at + 1] + widths[at + 2]),
                    Arrays.stream(widths).boxed().toList(),
                    at))
        .filter(shape -> shape.finder() >= 0);
  }

  /**
   * Whether only a guard lies beyond a run, in one direction. Without it, a character was missed.
   */
  private static boolean endsAt(Runs runs, int run, int finder, int way) {
    float module = runs.span(finder, FINDER_RUNS) / FINDER_MODULES;
    for (int i = 0, at = run; i < 3; i++, at += way) {
      if (at == 0 || at == runs.count() - 1 || runs.width(at) > 1.7 * module) {
        return i > 0 || at == 0 || at == runs.count() - 1;
      }
    }
    return false;
  }

  /**
   * The left half has one narrow bar between it and the paper, and the right half has a space and a
   * bar. If there is no margin to tell by, the ink is taken for dark.
   */
  private static boolean hasDarkInk(Runs runs, int finder) {
    float module = runs.span(finder, FINDER_RUNS) / FINDER_MODULES;
    for (int run = finder - CHARACTER_RUNS - 2;
        run >= Math.max(0, finder - CHARACTER_RUNS - 3);
        run--) {
      if (runs.width(run) > 2 * module) {
        return !runs.isDark(run);
      }
    }
    return true;
  }
}
