package dev.quell.method.temporal.refine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Shares out rows that are cheapest in one long run, since each start computes a rim again. A
 * worker that has none left takes the far end of the longest strip, if that saves more than it
 * costs.
 */
final class Strips {
  private final int startRows;
  private final List<Strip> strips = new ArrayList<>();
  private final int planned;

  /** Rows that one worker does in order. */
  final class Strip {
    final int from;
    private int next;
    private int end;

    private Strip(int from, int end) {
      this.from = from;
      this.end = end;
      next = from;
    }

    /** Takes the next row, unless the strip ends there by now. */
    boolean advance() {
      synchronized (strips) {
        return next++ < end;
      }
    }

    private int left() {
      return end - next;
    }
  }

  /**
   * Begins with strips of a height.
   *
   * @param startRows how many rows take as long as starting a strip does
   */
  Strips(int rows, int height, int startRows) {
    this.startRows = startRows;
    for (int from = 0; from < rows; from += height) {
      strips.add(new Strip(from, Math.min(rows, from + height)));
    }
    planned = strips.size();
  }

  /** One of the first strips, for the task of that number. Further tasks have none. */
  Optional<Strip> first(int task) {
    synchronized (strips) {
      return task < planned ? Optional.of(strips.get(task)) : Optional.empty();
    }
  }

  /** Cuts the longest strip so that both parts end together. */
  Optional<Strip> relieve() {
    synchronized (strips) {
      Strip longest = Collections.max(strips, Comparator.comparingInt(Strip::left));
      int taken = (longest.left() - startRows) / 2;
      // A strip that nobody has begun will be taken whole.
      if (longest.next == longest.from || taken <= startRows / 4) {
        return Optional.empty();
      }
      Strip rest = new Strip(longest.end - taken, longest.end);
      longest.end = rest.from;
      strips.add(rest);
      return Optional.of(rest);
    }
  }
}
