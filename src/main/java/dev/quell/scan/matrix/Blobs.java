package dev.quell.scan.matrix;

import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import dev.quell.scan.core.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the marks of 2D codes among a picture's connected areas, dark and light alike. ZXing looks
 * for Data Matrix and Aztec codes only in the middle of a picture, and for none light on dark.
 */
final class Blobs {
  /** Ten modules of a pixel each make the smallest Data Matrix. */
  private static final int LEAST_SIDE = 10;

  /** The longest Data Matrix is 18 times as long as it is high. */
  private static final int LONGEST = 22;

  /** An L with little on it fills less than this share of its box. */
  private static final double BARE_FILL = 0.4;

  // A run's fields. Those from TOP on describe its whole blob, in the blob's first run.
  private static final int LINK = 0;
  private static final int START = 1;
  private static final int END = 2;
  private static final int DARK = 3;
  private static final int TOP = 4;
  private static final int BOTTOM = 5;
  private static final int LEFT = 6;
  private static final int RIGHT = 7;
  private static final int AREA = 8;
  private static final int RUNS = 9;
  private static final int FIELDS = 10;

  private int[] runs = new int[1024 * FIELDS];
  private int end;

  /** A connected area and its box, of which the right and the bottom are outside it. */
  record Blob(int firstRun, boolean dark, int left, int top, int right, int bottom) {
    Point centre() {
      return new Point((left + right) / 2.0, (top + bottom) / 2.0);
    }

    int size() {
      return Math.max(right - left, bottom - top);
    }
  }

  void label(BitMatrix picture) {
    end = 0;
    int width = picture.getWidth();
    BitArray row = new BitArray(width);
    int above = 0;
    for (int y = 0; y < picture.getHeight(); y++) {
      picture.getRow(y, row);
      int first = end;
      boolean dark = row.get(0);
      for (int x = 0; x < width; dark = !dark) {
        int next = dark ? row.getNextUnset(x) : row.getNextSet(x);
        int run = addRun(x, next, y, dark);
        for (; above < first; above += FIELDS) {
          if (runs[above + DARK] == runs[run + DARK] && runs[above + END] > x) {
            join(above, run);
          }
          if (runs[above + END] >= next) {
            break;
          }
        }
        x = next;
      }
      above = first;
    }
  }

  /** The middles of nested rings, such as the bull's eye of an Aztec code or a MaxiCode. */
  List<Blob> eyes() {
    List<Blob> eyes = new ArrayList<>();
    for (int core = 0; core < end; core += FIELDS) {
      if (runs[core + LINK] == core && runs[core + AREA] >= 6 && runs[core + START] > 0) {
        // What lies to the left of a blob's first run is what surrounds it.
        int gap = root(core - FIELDS);
        if (runs[gap + START] > 0
            && rings(gap, core, 1.25, 2.5)
            && rings(root(gap - FIELDS), gap, 1.1, 1.9)) {
          eyes.add(blobOf(core));
        }
      }
    }
    return eyes;
  }

  /**
   * Blobs as ragged as the solid L of a Data Matrix and the modules on it, the largest first. Then
   * come thin ones, for it may be that few modules touch the L.
   */
  List<Blob> ragged() {
    List<Blob> found = new ArrayList<>();
    for (int run = 0; run < end; run += FIELDS) {
      int width = runs[run + RIGHT] - runs[run + LEFT];
      int height = runs[run + BOTTOM] - runs[run + TOP];
      if (runs[run + LINK] == run && Math.min(width, height) >= LEAST_SIDE - 2) {
        double fill = runs[run + AREA] / ((double) width * height);
        if (fill > 0.04
            && fill < 0.75
            && Math.max(width, height) >= LEAST_SIDE
            && Math.max(width, height) < LONGEST * Math.min(width, height)
            && (isRagged(run) || fill < BARE_FILL)) {
          found.add(blobOf(run));
        }
      }
    }
    found.sort(
        Comparator.comparing((Blob blob) -> !isRagged(blob.firstRun()))
            .thenComparingInt(blob -> -blob.size()));
    return found;
  }

  private boolean isRagged(int blob) {
    return runs[blob + RUNS] > 1.25 * (runs[blob + BOTTOM] - runs[blob + TOP]);
  }

  /** The outermost points of a blob in each of its rows and columns. */
  List<Point> outlineOf(Blob blob) {
    List<Point> outline = new ArrayList<>();
    int[] highest = new int[blob.right() - blob.left()];
    int[] lowest = new int[highest.length];
    Arrays.fill(highest, Integer.MAX_VALUE);
    int run = blob.firstRun();
    for (int y = blob.top(); y < blob.bottom(); y++) {
      int left = blob.right();
      int right = blob.left();
      for (; run < end && runs[run + TOP] == y; run += FIELDS) {
        if (runs[run + START] >= blob.left()
            && runs[run + END] <= blob.right()
            && root(run) == blob.firstRun()) {
          left = Math.min(left, runs[run + START]);
          right = runs[run + END];
          for (int x = runs[run + START] - blob.left(); x < right - blob.left(); x++) {
            highest[x] = Math.min(highest[x], y);
            lowest[x] = y + 1;
          }
        }
      }
      outline.add(new Point(left, y + 0.5));
      outline.add(new Point(right, y + 0.5));
    }
    for (int x = 0; x < highest.length; x++) {
      outline.add(new Point(blob.left() + x + 0.5, highest[x]));
      outline.add(new Point(blob.left() + x + 0.5, lowest[x]));
    }
    return outline;
  }

  private boolean rings(int outer, int inner, double least, double most) {
    return ringsAlong(outer, inner, LEFT, RIGHT, least, most)
        && ringsAlong(outer, inner, TOP, BOTTOM, least, most);
  }

  private boolean ringsAlong(int outer, int inner, int low, int high, double least, double most) {
    int before = runs[inner + low] - runs[outer + low];
    int after = runs[outer + high] - runs[inner + high];
    int size = runs[inner + high] - runs[inner + low];
    double ratio = (double) (before + size + after) / size;
    return ratio >= least && ratio <= most && Math.abs(before - after) <= 1 + (before + after) / 3;
  }

  private Blob blobOf(int run) {
    return new Blob(
        run,
        runs[run + DARK] == 1,
        runs[run + LEFT],
        runs[run + TOP],
        runs[run + RIGHT],
        runs[run + BOTTOM]);
  }

  private int addRun(int from, int to, int y, boolean dark) {
    if (end == runs.length) {
      runs = Arrays.copyOf(runs, 2 * end);
    }
    int run = end;
    end += FIELDS;
    runs[run + LINK] = run;
    runs[run + START] = from;
    runs[run + END] = to;
    runs[run + DARK] = dark ? 1 : 0;
    runs[run + TOP] = y;
    runs[run + BOTTOM] = y + 1;
    runs[run + LEFT] = from;
    runs[run + RIGHT] = to;
    runs[run + AREA] = to - from;
    runs[run + RUNS] = 1;
    return run;
  }

  private void join(int one, int other) {
    int oneRoot = root(one);
    int otherRoot = root(other);
    int kept = Math.min(oneRoot, otherRoot);
    int merged = Math.max(oneRoot, otherRoot);
    if (kept != merged) {
      runs[merged + LINK] = kept;
      runs[kept + BOTTOM] = Math.max(runs[kept + BOTTOM], runs[merged + BOTTOM]);
      runs[kept + LEFT] = Math.min(runs[kept + LEFT], runs[merged + LEFT]);
      runs[kept + RIGHT] = Math.max(runs[kept + RIGHT], runs[merged + RIGHT]);
      runs[kept + AREA] += runs[merged + AREA];
      runs[kept + RUNS] += runs[merged + RUNS];
    }
  }

  private int root(int run) {
    int at = run;
    while (runs[at + LINK] != at) {
      runs[at + LINK] = runs[runs[at + LINK] + LINK];
      at = runs[at + LINK];
    }
    return at;
  }
}
