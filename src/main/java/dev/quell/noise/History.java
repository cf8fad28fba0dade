package dev.quell.noise;

import dev.quell.noise.Measurement.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * The measurements that the estimate rests on. Between key frames a codec copies noise or smooths
 * it, and a measurement there reads low. So the highest recent ones count, and they are kept for
 * longer while the later ones look weakened.
 */
final class History {
  /** For how many frames a measurement stands against lower ones of each kind. */
  private static final int FRESH_FRAMES = 20, MIXED_FRAMES = 100, FROZEN_FRAMES = 320;

  /** The most measurements that are pooled. */
  private static final int POOLED = 7;

  /** Measurements count whose variance is at least this share of the highest. */
  private static final double NEAR_PEAK = 0.7;

  /** A measurement within this ratio of an earlier one bears it out. */
  private static final double AGREES = 0.9;

  /** A change of variance by more than this factor is a new gain or scene. */
  private static final double JUMP = 1.7;

  /** Differences of variance below this are rounding, whatever their ratio. */
  private static final double ROUNDING = 0.25;

  private final List<Entry> entries = new ArrayList<>();
  private List<Measurement> pooled = List.of();
  private long frame;
  private int compared;
  private int frozen;

  private record Entry(Measurement measurement, double variance, long frame) {}

  /** Counts a frame. */
  void age() {
    frame++;
  }

  /** Takes in this frame's measurement, and returns whether it overturned the earlier ones. */
  boolean add(Measurement latest) {
    double variance = latest.variance();
    double before = peak();
    boolean fell = before > JUMP * variance + ROUNDING;
    boolean rose = variance > JUMP * before + ROUNDING;
    Kind kind = latest.kind();
    compared += kind == Kind.ALONE ? 0 : 1;
    frozen += kind == Kind.FROZEN ? 1 : 0;
    if (kind == Kind.ALONE || (kind == Kind.FRESH && fell)) {
      entries.clear();
    }
    int span =
        switch (kind) {
          case FRESH, ALONE -> FRESH_FRAMES;
          case MIXED -> MIXED_FRAMES;
          case FROZEN -> FROZEN_FRAMES;
        };
    entries.removeIf(
        entry ->
            (entry.measurement().kind() == Kind.ALONE && kind != Kind.FROZEN)
                || frame - entry.frame()
                    > (agree(variance, entry.variance()) ? FROZEN_FRAMES : span));
    entries.add(new Entry(latest, variance, frame));
    double peak = peak();
    List<Measurement> high =
        entries.stream()
            .filter(entry -> entry.variance() >= NEAR_PEAK * peak)
            .map(Entry::measurement)
            .toList();
    pooled = high.subList(Math.max(0, high.size() - POOLED), high.size());
    return kind == Kind.ALONE || (kind == Kind.FRESH && (fell || rose));
  }

  /** A plane's power at each scale, pooled over the highest measurements. */
  List<PowerTable> tables(int plane) {
    List<PowerTable> scales = new ArrayList<>();
    for (int scale = 0; scale < pooled.get(0).planes().get(plane).size(); scale++) {
      List<PowerTable> tables = new ArrayList<>();
      for (Measurement measurement : pooled) {
        tables.add(measurement.planes().get(plane).get(scale));
      }
      scales.add(PowerTable.median(tables));
    }
    return scales;
  }

  /** Whether a change between frames bears the estimate out. */
  boolean isConfirmed() {
    return pooled.stream().anyMatch(measurement -> measurement.kind() != Kind.ALONE);
  }

  double frozenShare() {
    return (double) frozen / Math.max(1, compared);
  }

  void reset() {
    entries.clear();
    pooled = List.of();
    compared = 0;
    frozen = 0;
  }

  private double peak() {
    return entries.stream().mapToDouble(Entry::variance).max().orElse(0);
  }

  private static boolean agree(double a, double b) {
    return Math.min(a, b) >= AGREES * Math.max(a, b);
  }
}
