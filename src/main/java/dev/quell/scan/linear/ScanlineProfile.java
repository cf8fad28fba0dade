package dev.quell.scan.linear;

import dev.quell.scan.core.GrayImage;
import java.util.Arrays;

/**
 * The levels along one scan line, and its edges to a fraction of a sample. Edges are found between
 * turning points, so a narrow bar that blur keeps from any fixed threshold still counts.
 */
final class ScanlineProfile {
  /** The turning points on each side of an edge that tell the levels of ink and paper there. */
  private static final int NEIGHBOURS = 5;

  /**
   * An edge's threshold is no nearer to either of its turning points than this share of the way.
   */
  private static final float INSET = 0.3f;

  /** Less than half a level is rounding. */
  private static final float LEAST_SWING = 0.5f;

  private float[] measured = new float[0];
  private float[] levels = new float[0];
  private int[] turns = new int[0];
  private int from;
  private int to;
  private int coreFrom;
  private int coreTo;
  private float contrast;

  /**
   * Starts a line, and returns its levels, all 0, for the caller to add to.
   *
   * @param fieldFrom where the bars are thought to begin; contrast is measured from here
   */
  float[] reshape(int newFrom, int newTo, int fieldFrom, int fieldTo) {
    from = newFrom;
    to = Math.max(newFrom, newTo);
    coreFrom = Math.max(from, fieldFrom);
    coreTo = Math.min(to, fieldTo);
    if (measured.length < to + 1) {
      measured = new float[to + 1];
      levels = new float[to + 1];
      turns = new int[to + 1];
    }
    Arrays.fill(measured, from, to, 0);
    return measured;
  }

  /** The unfiltered level at a position; beyond the line, that of its end. */
  float at(double position) {
    double place = Math.max(from, Math.min(to - 1, position - 0.5));
    int left = (int) place;
    return measured[left] + (float) (place - left) * (measured[left + 1] - measured[left]);
  }

  /** Whether the picture's edge has cut the line short at its start. */
  boolean startsLate() {
    return from > 0;
  }

  /** Whether it has done so before a position. */
  boolean endsBefore(int position) {
    return to < position;
  }

  /** Filters the line as {@link GrayImage#filter} does, with taps a pixel apart. */
  void filter(float sideTap) {
    double sum = 0;
    double squares = 0;
    for (int i = from; i < to; i++) {
      float sides =
          measured[Math.max(from, i - BarStrip.FINE)]
              + measured[Math.min(to - 1, i + BarStrip.FINE)];
      levels[i] = (1 - 2 * sideTap) * measured[i] + sideTap * sides;
    }
    for (int i = coreFrom; i < coreTo; i++) {
      sum += levels[i];
      squares += levels[i] * levels[i];
    }
    int count = Math.max(1, coreTo - coreFrom);
    contrast = 2 * (float) Math.sqrt(Math.max(0, squares / count - sum * sum / count / count));
  }

  /**
   * Divides the filtered line into dark and light runs.
   *
   * @param swing the least rise or fall that makes an edge, as a share of the contrast
   */
  Runs runs(float swing) {
    int count = findTurns(swing);
    float[] bounds = new float[Math.max(2, count + 1)];
    bounds[0] = from;
    for (int turn = 1; turn < count; turn++) {
      bounds[turn] = edgeBefore(turn, count);
    }
    bounds[bounds.length - 1] = to;
    return new Runs(bounds, count > 1 && levels[turns[0]] < levels[turns[1]]);
  }

  /** How many edges of at least a swing lie where the bars are thought to be. */
  long edgesInField(float swing) {
    return Arrays.stream(turns, 0, findTurns(swing))
        .filter(turn -> turn >= coreFrom && turn < coreTo)
        .count();
  }

  private int findTurns(float share) {
    float swing = Math.max(LEAST_SWING, share * contrast);
    int count = 0;
    int lowest = from;
    int highest = from;
    int direction = 0;
    for (int i = from; i < to; i++) {
      float level = levels[i];
      lowest = level < levels[lowest] ? i : lowest;
      highest = level > levels[highest] ? i : highest;
      if (direction <= 0 && level > levels[lowest] + swing) {
        turns[count++] = lowest;
        highest = i;
        direction = 1;
      } else if (direction >= 0 && level < levels[highest] - swing) {
        turns[count++] = highest;
        lowest = i;
        direction = -1;
      }
    }
    if (direction != 0) {
      turns[count++] = direction > 0 ? highest : lowest;
    }
    return count;
  }

  private float edgeBefore(int turn, int count) {
    float ink = Float.MAX_VALUE;
    float paper = -Float.MAX_VALUE;
    for (int i = Math.max(0, turn - NEIGHBOURS); i < Math.min(count, turn + NEIGHBOURS); i++) {
      float level = levels[turns[i]];
      ink = level < ink ? level : ink;
      paper = level > paper ? level : paper;
    }
    int start = turns[turn - 1];
    int end = turns[turn];
    float rise = levels[end] - levels[start];
    float share = Math.max(INSET, Math.min(1 - INSET, ((ink + paper) / 2 - levels[start]) / rise));
    float threshold = levels[start] + share * rise;
    // The length that is still on the first side of the threshold, in case noise crosses it again.
    float position = start + 0.5f;
    for (int i = start; i < end; i++) {
      float here = (levels[i] - threshold) * rise;
      float next = (levels[i + 1] - threshold) * rise;
      if (here < 0 && next < 0) {
        position++;
      } else if (here < 0 || next < 0) {
        position += -Math.min(here, next) / Math.abs(here - next);
      }
    }
    return position;
  }
}
