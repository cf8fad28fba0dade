package dev.quell.scan.linear;

import java.util.ArrayList;
import java.util.List;

/**
 * How an EAN or UPC symbol looks through one blur, with one spread of its ink. Ink is 1 and paper
 * is 0, there are two samples to a module, and sample 0 is the first within the symbol.
 */
final class BlurredEan {
  /** The samples on each side of an edge that its blur reaches. */
  private static final int REACH = 5;

  /** The samples of quiet zone on each side that belong to the picture of a symbol. */
  static final int QUIET = 5;

  /** The samples on each side of a digit that its inner edges reach. */
  static final int HALO = 3;

  static final int DIGIT_SAMPLES = 2 * EanLayout.DIGIT_MODULES + 2 * HALO;

  private final EanLayout layout;

  /** What blur adds to a sharp edge into ink, and to one out of it. */
  private final float[][] softening = new float[2][2 * REACH];

  private final List<Part> parts = new ArrayList<>();

  /** For each digit and pattern, its samples and their halo among unchanging neighbours. */
  private final float[][][] digits;

  /**
   * A digit or a guard.
   *
   * @param digit its number, or -1 for a guard
   * @param from its first sample
   * @param templates its patterns among average neighbours, with mean 0 and length 1
   */
  record Part(int digit, int from, List<float[]> templates) {
    int length() {
      return templates.get(0).length;
    }

    /** In modules. */
    double middle() {
      return (from + length() / 2.0) / 2;
    }
  }

  /** The blur's standard deviation and the spread are in modules. */
  BlurredEan(EanLayout layout, double blur, double spread) {
    this.layout = layout;
    for (int i = 0; i < 2 * REACH; i++) {
      double x = (i - REACH + 0.5) / 2;
      softening[0][i] = (float) (step((x + spread / 2) / blur) - (x > 0 ? 1 : 0));
      softening[1][i] = (float) ((x > 0 ? 1 : 0) - step((x - spread / 2) / blur));
    }
    digits = new float[layout.digits()][][];
    int[] plain = layout.edges(new int[layout.digits()]);
    int edge = 0;
    for (int digit = 0; digit < layout.digits(); digit++) {
      if (layout.firstEdge(digit) > edge) {
        addPart(-1, List.of(plain), edge, layout.firstEdge(digit));
      }
      List<int[]> symbols = new ArrayList<>();
      digits[digit] = new float[layout.patterns(digit)][];
      for (int pattern = 0; pattern < layout.patterns(digit); pattern++) {
        int[] patterns = new int[layout.digits()];
        patterns[digit] = pattern;
        symbols.add(layout.edges(patterns));
        digits[digit][pattern] =
            draw(symbols.get(pattern), 2 * layout.start(digit) - HALO, DIGIT_SAMPLES);
      }
      edge = layout.firstEdge(digit) + 4;
      addPart(digit, symbols, layout.firstEdge(digit), edge);
    }
    addPart(-1, List.of(plain), edge, layout.runs());
  }

  /** The guards and digits, in their order. */
  List<Part> parts() {
    return parts;
  }

  /** A whole symbol, with its quiet zones. */
  float[] symbol(int[] patterns) {
    return draw(layout.edges(patterns), -QUIET, 2 * layout.modules() + 2 * QUIET);
  }

  /** A digit and its halo. Only the differences between its patterns mean anything. */
  float[] digit(int digit, int pattern) {
    return digits[digit][pattern];
  }

  private void addPart(int digit, List<int[]> symbols, int firstEdge, int lastEdge) {
    int[] any = symbols.get(0);
    int from = 2 * any[firstEdge] - (firstEdge == 0 ? QUIET : 1);
    int length = 2 * any[lastEdge] + (lastEdge == layout.runs() ? QUIET : 1) - from;
    List<float[]> templates = new ArrayList<>();
    for (int[] edges : symbols) {
      float[] narrow = draw(amongRunsOf(1, edges, firstEdge, lastEdge), from, length);
      float[] wide = draw(amongRunsOf(2, edges, firstEdge, lastEdge), from, length);
      float mean = 0;
      for (int i = 0; i < length; i++) {
        narrow[i] += wide[i];
        mean += narrow[i] / length;
      }
      float squares = 0;
      for (int i = 0; i < length; i++) {
        narrow[i] -= mean;
        squares += narrow[i] * narrow[i];
      }
      for (int i = 0; i < length; i++) {
        narrow[i] /= (float) Math.sqrt(squares);
      }
      templates.add(narrow);
    }
    parts.add(new Part(digit, from, templates));
  }

  /** The edges, with every run outside a stretch of them given one width. */
  private static int[] amongRunsOf(int width, int[] edges, int first, int last) {
    int[] moved = new int[edges.length];
    for (int i = 0; i < edges.length; i++) {
      int nearest = Math.max(first, Math.min(last, i));
      moved[i] = edges[nearest] + width * (i - nearest);
    }
    return moved;
  }

  private float[] draw(int[] edges, int from, int length) {
    float[] ink = new float[length];
    for (int edge = 0; edge < edges.length; edge++) {
      int at = 2 * edges[edge] - from;
      if (edge % 2 == 0) {
        for (int i = Math.max(0, at); i < Math.min(length, 2 * edges[edge + 1] - from); i++) {
          ink[i]++;
        }
      }
      for (int i = Math.max(0, at - REACH); i < Math.min(length, at + REACH); i++) {
        ink[i] += softening[edge % 2][i - at + REACH];
      }
    }
    return ink;
  }

  /** Close to the normal distribution function. */
  private static double step(double x) {
    return 1 / (1 + Math.exp(-1.6 * x - 0.07 * x * x * x));
  }
}
