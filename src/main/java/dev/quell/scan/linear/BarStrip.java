package dev.quell.scan.linear;

import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.SimilarityTransform;
import dev.quell.scan.linear.BarFields.BarField;
import java.util.Arrays;

/**
 * A field of bars with its surroundings, cut across the bars into slices that share no pixel.
 * Averaging along the bars removes noise and costs no detail.
 */
final class BarStrip {
  /** Samples in a pixel, along a slice. */
  static final int FINE = 2;

  /** The rows of pixels in a slice. */
  static final int THICKNESS = 4;

  /** The bars' lean is measured in this many parts of the field, for perspective fans them. */
  private static final int PARTS = 4;

  /** How far, in samples, a bar is followed between two slices that are compared. */
  private static final int MOST_LAG = 4;

  /** How far apart, in pixels, those slices lie. */
  private static final int BASELINE = 12;

  private float[] samples = new float[0];
  private float[] line = new float[0];
  private int[] starts = new int[0];
  private int[] ends = new int[0];
  private SimilarityTransform axes = SimilarityTransform.SAME;
  private int length;
  private int margin;
  private int slices;
  private double spacing;
  private double lean;
  private double fan;

  /** Lays the slices out; {@link #sample} then fills each. */
  void layOut(BarField field, int mostSlices) {
    // Wide bars can split a field, and the quiet zones must lie inside the strip.
    margin = FINE * (int) (0.35 * field.length() + 24);
    length = FINE * (int) field.length() + 2 * margin;
    slices = Math.min(mostSlices, (int) (field.height() / THICKNESS));
    spacing = field.height() / slices;
    axes = field.axes().then(SimilarityTransform.scaled(-margin / (double) FINE, 0, 1));
    lean = 0;
    fan = 0;
    if (samples.length < slices * length) {
      samples = new float[slices * length];
    }
    if (line.length < length) {
      line = new float[length];
    }
    if (starts.length < slices) {
      starts = new int[slices];
      ends = new int[slices];
    }
  }

  int slices() {
    return slices;
  }

  /** The length of a slice, in samples. */
  int length() {
    return length;
  }

  /** The distance between slices, in pixels. */
  double spacing() {
    return spacing;
  }

  /** The strip's own grid in the image, in pixels. */
  SimilarityTransform axes() {
    return axes;
  }

  /** The place in the image of a position, in samples, at a depth in slices. */
  Point place(double position, double depth) {
    return axes.map((position + shift(position, depth)) / FINE, depth * spacing);
  }

  /** Fills a slice with the mean of some rows of pixels. */
  void sample(GrayImage image, int slice, int rows) {
    int at = slice * length;
    double stepX = axes.stepX() / FINE;
    double stepY = axes.stepY() / FINE;
    Point first = axes.map(0.5 / FINE, (slice + 0.5) * spacing);
    int from = 0;
    int to = length;
    while (from < to && !image.contains(first.x() + from * stepX, first.y() + from * stepY)) {
      from++;
    }
    while (to > from
        && !image.contains(first.x() + (to - 1) * stepX, first.y() + (to - 1) * stepY)) {
      to--;
    }
    starts[slice] = from;
    ends[slice] = to;
    Arrays.fill(samples, at, at + length, 0);
    float share = 1f / rows;
    for (int row = 0; row < rows; row++) {
      Point start = axes.map(0.5 / FINE, (slice + 0.5) * spacing + row - (rows - 1) / 2.0);
      for (int i = from; i < to; i++) {
        samples[at + i] += share * image.at(start.x() + i * stepX, start.y() + i * stepY);
      }
    }
  }

  /** Slides the slices until each bar is at one position in all of them. */
  void straighten() {
    fitLean();
    for (int slice = 0; slice < slices; slice++) {
      int at = slice * length;
      int from = length;
      int to = 0;
      System.arraycopy(samples, at, line, 0, length);
      for (int i = 0; i < length; i++) {
        double source = i + shift(i, slice + 0.5);
        if (source >= starts[slice] && source < ends[slice] - 1) {
          int left = (int) source;
          samples[at + i] = line[left] + (float) (source - left) * (line[left + 1] - line[left]);
          from = Math.min(from, i);
          to = i + 1;
        }
      }
      starts[slice] = from;
      ends[slice] = to;
    }
  }

  /** Writes the mean of some adjacent slices, where all of them are inside the image. */
  void average(int first, int count, ScanlineProfile profile) {
    int from = 0;
    int to = length;
    for (int slice = first; slice < first + count; slice++) {
      from = Math.max(from, starts[slice]);
      to = Math.min(to, ends[slice]);
    }
    float[] levels = profile.reshape(from, to, margin, length - margin);
    float share = 1f / count;
    for (int at = first * length; at < (first + count) * length; at += length) {
      for (int i = from; i < to; i++) {
        levels[i] += share * samples[at + i];
      }
    }
  }

  private double shift(double position, double depth) {
    return (lean + fan * (position - length / 2.0)) * (depth - slices / 2.0);
  }

  /** Fits a straight line to the lean of each part, weighted by how well its slices match. */
  private void fitLean() {
    int apart = Math.max(1, (int) Math.round(BASELINE / spacing));
    int span = (length - 2 * margin) / PARTS;
    double weights = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    double[] match = new double[2 * MOST_LAG + 1];
    for (int part = 0; part < PARTS; part++) {
      int from = margin + part * span;
      int best = 0;
      for (int i = 0; i < match.length; i++) {
        match[i] = correlation(from, from + span, apart, i - MOST_LAG);
        best = match[i] > match[best] ? i : best;
      }
      if (best > 0 && best < match.length - 1 && match[best] > 0) {
        double curve = 2 * match[best] - match[best - 1] - match[best + 1];
        double y = (best - MOST_LAG + (match[best + 1] - match[best - 1]) / (2 * curve)) / apart;
        double x = from + (span - length) / 2.0;
        weights += match[best];
        sumX += match[best] * x;
        sumY += match[best] * y;
        sumXx += match[best] * x * x;
        sumXy += match[best] * x * y;
      }
    }
    if (weights > 0) {
      // The last term holds the fan at 0 when only one part has bars.
      double spread = sumXx - sumX * sumX / weights + 0.01 * weights * span * span;
      fan = (sumXy - sumX * sumY / weights) / spread;
      lean = (sumY - fan * sumX) / weights;
    }
  }

  private double correlation(int from, int to, int apart, int lag) {
    double total = 0;
    int room = MOST_LAG + FINE + 1;
    for (int slice = 0; slice + apart < slices; slice++) {
      int start = Math.max(from, Math.max(starts[slice], starts[slice + apart]) + room);
      int end = Math.min(to, Math.min(ends[slice], ends[slice + apart]) - room);
      int offset = apart * length + lag;
      float sum = 0;
      for (int i = slice * length + start; i < slice * length + end; i += FINE) {
        sum +=
            (samples[i + FINE + 1] - samples[i])
                * (samples[i + offset + FINE + 1] - samples[i + offset]);
      }
      total += sum;
    }
    return total;
  }
}
