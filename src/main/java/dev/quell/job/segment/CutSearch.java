package dev.quell.job.segment;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.MediaInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Finds a cut, where a seam costs no key frame and cannot show. A wrong answer does no harm, since
 * a segment warms up wherever it starts.
 */
final class CutSearch {
  /** A thumbnail has this many cells a side, each the mean of as many samples a side. */
  private static final int SIDE = 12;

  /** A cut changes the cells by at least this much on average, on the 0-255 scale. */
  private static final double LEAST_CHANGE = 8;

  /** And by so many times as much as most frames around it do. */
  private static final double STANDS_OUT = 4;

  private CutSearch() {}

  /** The time of the frame that follows the plainest cut between two times. */
  static OptionalDouble between(MediaInput input, double from, double to) {
    List<Double> changes = new ArrayList<>();
    double largest = 0;
    double cut = 0;
    double[] last = new double[0];
    input.seek(from);
    for (Frame frame = input.next(); frame != null; frame = input.next()) {
      double seconds = frame.stamp().seconds();
      double[] cells = thumbnail(frame);
      frame.release();
      if (seconds >= to) {
        break;
      }
      double change = 0;
      for (int i = 0; i < last.length; i++) {
        change += Math.abs(cells[i] - last[i]) / last.length;
      }
      changes.add(change);
      if (change > largest) {
        largest = change;
        cut = seconds;
      }
      last = cells;
    }
    Collections.sort(changes);
    boolean found =
        largest > LEAST_CHANGE && largest > STANDS_OUT * changes.get(changes.size() / 2);
    return found ? OptionalDouble.of(cut) : OptionalDouble.empty();
  }

  private static double[] thumbnail(Frame frame) {
    FrameFormat format = frame.format();
    int points = SIDE * SIDE;
    double[] cells = new double[points];
    for (int y = 0; y < points; y++) {
      int row = y * format.height() / points * format.width();
      for (int x = 0; x < points; x++) {
        cells[y / SIDE * SIDE + x / SIDE] +=
            level(frame, row + x * format.width() / points) / points;
      }
    }
    return cells;
  }

  private static double level(Frame frame, int at) {
    int bits = frame.format().bits();
    if (bits == Byte.SIZE) {
      return Byte.toUnsignedInt(frame.bytes(0)[at]);
    }
    return bits <= Short.SIZE
        ? Math.scalb((double) Short.toUnsignedInt(frame.shorts(0)[at]), Byte.SIZE - bits)
        : 255.0 * frame.floats(0)[at];
  }
}
