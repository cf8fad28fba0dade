package dev.quell.scan.linear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Measures formats whose characters have a fixed width, and runs of one to four modules. */
final class ModuleRuler implements Ruler {
  /** How far, in modules, an edge may lie from its place. */
  private static final double TOLERANCE = 0.4;

  /** The same for the root mean square of all edges; that of random edges is 0.29. */
  private static final double MEAN_TOLERANCE = 0.17;

  /** Bars may be wider than drawn by these shares of a module, from ink, blur or glare. */
  private static final double[] SPREADS = {0, 0.15, -0.15, 0.3, -0.3, 0.45, -0.45};

  /** Perspective and curved labels change the module from one character to the next. */
  private static final double MOST_STRETCH = 1.3;

  private static final int WIDEST = 4;

  private static final Group GUARD = new Group(3, 3);
  private static final Group DIGIT = new Group(4, 7);

  static final Ruler EAN_13 = fixed(ean(6), 2.5);
  static final Ruler EAN_8 = fixed(ean(4), 3.5);

  /** Its quiet zones are wider than any space inside the EAN-13 code that it could be cut from. */
  static final Ruler UPC_E = fixed(join(List.of(GUARD), 6, DIGIT, new Group(6, 6)), 4.3);

  /** The add-ons of two and of five digits, which may follow an EAN or UPC code. */
  static final Ruler ADD_ON_2 = fixed(addOn(2), 4.5);

  static final Ruler ADD_ON_5 = fixed(addOn(5), 3);

  static final Ruler CODE_128 = repeating(new Group(6, 11), new Group(7, 13), 3);
  static final Ruler CODE_93 = repeating(new Group(6, 9), new Group(7, 10), 4);

  /** A character or a guard pattern. */
  record Group(int runs, int modules) {}

  private final IntFunction<List<Group>> layouts;
  private final double quietModules;

  /** The first characters, which symbols of every length share. */
  private final List<Group> opening;

  private ModuleRuler(IntFunction<List<Group>> layouts, List<Group> opening, double quietModules) {
    this.opening = opening;
    this.layouts = layouts;
    this.quietModules = quietModules;
  }

  @Override
  public boolean fits(int count) {
    return !layouts.apply(count).isEmpty();
  }

  @Override
  public boolean mayStart(Runs runs, int first) {
    return startsEvenly(runs, first, moduleWidths(runs, first, opening));
  }

  @Override
  public Optional<int[]> measure(Runs runs, int first, int count) {
    List<Group> groups = layouts.apply(count);
    double[] modules = moduleWidths(runs, first, groups);
    if (!startsEvenly(runs, first, modules)
        || runs.width(first + count) < quietModules * modules[modules.length - 1]) {
      return Optional.empty();
    }
    return nearest(runs, first, groups, WIDEST);
  }

  /** The widths of some characters that need no quiet zone, if all are clear. */
  static Optional<int[]> snapped(Runs runs, int first, List<Group> groups, int widest) {
    return isEven(moduleWidths(runs, first, groups))
        ? nearest(runs, first, groups, widest)
        : Optional.empty();
  }

  private static Optional<int[]> nearest(Runs runs, int first, List<Group> groups, int widest) {
    int count = groups.stream().mapToInt(Group::runs).sum();
    int[] best = null;
    double leastMisfit = MEAN_TOLERANCE;
    for (double spread : SPREADS) {
      int[] widths = new int[count];
      double misfit = snap(runs, first, groups, spread, widest, widths);
      if (misfit < leastMisfit) {
        leastMisfit = misfit;
        best = widths;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Whether a quiet zone comes first, and then no module differs much from the one before. */
  private boolean startsEvenly(Runs runs, int first, double[] modules) {
    return isEven(modules) && runs.width(first - 1) >= quietModules * modules[0];
  }

  private static boolean isEven(double[] modules) {
    for (int g = 1; g < modules.length; g++) {
      if (modules[g] > MOST_STRETCH * modules[g - 1]
          || modules[g - 1] > MOST_STRETCH * modules[g]) {
        return false;
      }
    }
    return true;
  }

  /** The module in each group, from pairs of runs, whose width the ink's spread does not change. */
  private static double[] moduleWidths(Runs runs, int first, List<Group> groups) {
    double[] modules = new double[groups.size()];
    int at = first;
    for (int g = 0; g < modules.length; g++) {
      Group group = groups.get(g);
      modules[g] =
          group.runs() == group.modules()
              ? (runs.span(at, group.runs() - 1) + runs.span(at + 1, group.runs() - 1))
                  / (2.0 * (group.runs() - 1))
              : runs.span(at, group.runs()) / (double) group.modules();
      at += group.runs();
    }
    return modules;
  }

  /** Fills the widths, and returns the edges' mean distance from the grid; 1 if one is too far. */
  private static double snap(
      Runs runs, int first, List<Group> groups, double spread, int widest, int[] widths) {
    double squares = 0;
    int at = 0;
    for (Group group : groups) {
      // With the spread taken off, bars' leading edges move on and their trailing edges back.
      double half = (at % 2 == 0 ? spread : -spread) / 2;
      double whole = group.modules() + (group.runs() % 2 == 0 ? 0 : 2 * half);
      double module = runs.span(first + at, group.runs()) / whole;
      int previous = 0;
      for (int i = 1; i <= group.runs(); i++) {
        double edge = runs.span(first + at, i) / module - (i % 2 == 0 ? 0 : 2 * half);
        int place = (int) Math.round(edge);
        widths[at + i - 1] = place - previous;
        if (Math.abs(edge - place) > TOLERANCE || place == previous || place > previous + widest) {
          return 1;
        }
        squares += (edge - place) * (edge - place);
        previous = place;
      }
      at += group.runs();
    }
    return Math.sqrt(squares / (widths.length - groups.size()));
  }

  private static List<Group> ean(int digitsInHalf) {
    return join(
        join(List.of(GUARD), digitsInHalf, DIGIT, new Group(5, 5)), digitsInHalf, DIGIT, GUARD);
  }

  /** A guard, and digits that each but the last end with a separator. */
  private static List<Group> addOn(int digits) {
    return join(List.of(new Group(3, 4)), digits - 1, new Group(6, 9), DIGIT);
  }

  private static Ruler fixed(List<Group> groups, double quietModules) {
    int runs = groups.stream().mapToInt(Group::runs).sum();
    return new ModuleRuler(
        count -> count == runs ? groups : List.of(), groups.subList(0, 3), quietModules);
  }

  private static Ruler repeating(Group character, Group stop, int leastCharacters) {
    return new ModuleRuler(
        count -> {
          int characters = (count - stop.runs()) / character.runs();
          return characters >= leastCharacters
                  && characters * character.runs() + stop.runs() == count
              ? join(List.of(), characters, character, stop)
              : List.of();
        },
        Collections.nCopies(3, character),
        3);
  }

  private static List<Group> join(List<Group> head, int copies, Group repeated, Group last) {
    List<Group> groups = new ArrayList<>(head);
    groups.addAll(Collections.nCopies(copies, repeated));
    groups.add(last);
    return groups;
  }
}
