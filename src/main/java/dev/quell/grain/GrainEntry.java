package dev.quell.grain;

import dev.quell.grain.GrainTally.Point;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One scene's entry in a table. The decoder takes white noise, halves it {@code grainShift} times
 * and filters it. It multiplies that by a factor from the scaling points, and halves it {@code
 * scalingShift} times. The AV1 specification has this under "Film grain synthesis process".
 */
final class GrainEntry {
  /** The deviation of the decoder's white noise, at 8 bits. */
  private static final double WHITE = 32;

  /** Filtered noise is clipped at 128, which should be three deviations or more. */
  private static final double MOST_FILTERED = 43;

  private static final int MOST_GRAIN_SHIFT = 3;
  private static final int LEAST_SCALING_SHIFT = 8, MOST_SCALING_SHIFT = 11;
  private static final int MOST_FACTOR = 255;

  /** Any but 0 will do, and the encoder changes it for each frame. */
  private static final int SEED = 7391;

  /** Colour has its own points, blocks overlap, and both colours look their factor up by luma. */
  private static final String FIXED_PARAMETERS = "0 1 128 192 256 128 192 256";

  private static final List<String> PLANE_NAMES = List.of("Y", "Cb", "Cr");

  private final GrainTally grain;
  private final List<GrainFilter> filters;
  private int grainShift;
  private int scalingShift = MOST_SCALING_SHIFT;

  GrainEntry(GrainTally grain) {
    this.grain = grain;
    filters = planes().mapToObj(plane -> GrainFilter.fit(grain.shape(plane))).toList();
    while (grainShift < MOST_GRAIN_SHIFT
        && planes().anyMatch(plane -> filtered(plane) > MOST_FILTERED)) {
      grainShift++;
    }
    while (scalingShift > LEAST_SCALING_SHIFT
        && planes().anyMatch(plane -> largestFactor(plane) > MOST_FACTOR)) {
      scalingShift--;
    }
  }

  /** The lines for the frames from {@code start} up to {@code end}, in the table's ticks. */
  String text(long start, long end) {
    // In 4:2:0, both colours have points or neither has.
    boolean colour = largestFactor(1) > 0 || largestFactor(2) > 0;
    int applied = colour || largestFactor(0) > 0 ? 1 : 0;
    StringBuilder text = new StringBuilder();
    text.append("E " + start + " " + end + " " + applied + " " + SEED + " 1\n");
    text.append("\tp")
        .append(numbers(IntStream.of(GrainFilter.LAG, GrainFilter.SHIFT, grainShift, scalingShift)))
        .append(" " + FIXED_PARAMETERS + "\n");
    for (int plane = 0; plane < GrainTally.PLANES; plane++) {
      List<Point> points = plane == 0 || colour ? grain.points(plane) : List.of();
      text.append("\ts" + PLANE_NAMES.get(plane) + " " + points.size());
      for (Point point : points) {
        text.append(" " + point.luma() + " " + Math.min(MOST_FACTOR, factor(plane, point)));
      }
      text.append('\n');
    }
    for (int plane = 0; plane < GrainTally.PLANES; plane++) {
      // Colour has one more weight, for luma's grain.
      text.append("\tc" + PLANE_NAMES.get(plane) + numbers(filters.get(plane).weights()))
          .append(plane == 0 ? "\n" : " 0\n");
    }
    return text.toString();
  }

  private double filtered(int plane) {
    return Math.scalb(WHITE * filters.get(plane).gain(), -grainShift);
  }

  private long factor(int plane, Point point) {
    return Math.round(Math.scalb(point.deviation() / filtered(plane), scalingShift));
  }

  private long largestFactor(int plane) {
    return grain.points(plane).stream().mapToLong(point -> factor(plane, point)).max().orElse(0);
  }

  private static IntStream planes() {
    return IntStream.range(0, GrainTally.PLANES);
  }

  private static String numbers(IntStream values) {
    return values.mapToObj(value -> " " + value).collect(Collectors.joining());
  }
}
