package dev.quell.scan.linear;

import dev.quell.scan.linear.BlurredEan.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads an EAN or UPC symbol from the gray levels of a line, where blur or noise has left no edges
 * to measure. It lays blurred templates along the line, much as Gallo and Manduchi do in "Reading
 * 1D Barcodes with Mobile Phones Using Deformable Templates", and then weighs every valid text
 * against what the best one leaves unexplained. Other bars leave much, so no text stands out.
 */
final class EanMatcher {
  /** Twice the log odds by which a text must beat every other valid one. */
  static final double CLEAR_LEAD = 20;

  /** The same for the best digits, valid or not, over that text. */
  private static final double MOST_DEFICIT = 6;

  /** The share of a line's variance that may be left unexplained. */
  private static final double MOST_UNEXPLAINED = 0.2;

  /** No model is better than this variance, in which ink is 1 and paper 0. */
  private static final double LEAST_VARIANCE = 0.002;

  private static final double[] BLURS = {0.3, 0.45, 0.6, 0.75, 0.9};
  private static final double[] SPREADS = {-0.4, -0.2, 0, 0.2, 0.4};

  /** How far each part may move in each pass, and from its neighbour, in quarters of a module. */
  private static final int[] REACHES = {14, 6, 3};

  private static final int MOST_STRETCH = 4;
  private static final float STIFFNESS = 0.012f;

  /** The parts' mean correlation below which a pass gives up. */
  private static final double LEAST_MATCH = 0.6;

  /** The quarters of a module that are sampled on each side of the symbol. */
  private static final int MARGIN = 2 * BlurredEan.QUIET + 14;

  /** The samples on each side of a digit that tell the levels of ink and paper there. */
  private static final int SURROUND = 16;

  /** Models take a millisecond each to draw, so all scanners share them. */
  private static final Map<Look, BlurredEan> MODELS = new ConcurrentHashMap<>();

  private final EanLayout layout;
  private final DoubleUnaryOperator inkAt;
  private final int[] patterns;
  private final double[] middles;
  private final double[] places;
  private final float[] fine;
  private Look look;

  private record Look(EanLayout layout, int blur, int spread) {
    BlurredEan model() {
      return MODELS.computeIfAbsent(
          this, key -> new BlurredEan(layout, BLURS[blur], SPREADS[spread]));
    }
  }

  private record Candidate(String text, double cost) {}

  private EanMatcher(EanLayout layout, DoubleUnaryOperator inkAt, double from, double to) {
    this.layout = layout;
    this.inkAt = inkAt;
    look = new Look(layout, BLURS.length / 2, SPREADS.length / 2);
    patterns = new int[layout.digits()];
    middles = look.model().parts().stream().mapToDouble(Part::middle).toArray();
    places = Arrays.stream(middles).map(x -> from + (to - from) * x / layout.modules()).toArray();
    fine = new float[4 * layout.modules() + 2 * MARGIN];
  }

  /**
   * The text of the symbol that runs from about one place on a line to another.
   *
   * @param inkAt the level at any place, the higher the more ink
   * @param lead how far the text must be ahead of any other, as {@link #CLEAR_LEAD} is measured
   */
  static Optional<String> read(
      EanLayout layout, DoubleUnaryOperator inkAt, double from, double to, double lead) {
    EanMatcher matcher = new EanMatcher(layout, inkAt, from, to);
    matcher.sample();
    for (int reach : REACHES) {
      if (matcher.align(reach) < LEAST_MATCH) {
        return Optional.empty();
      }
      matcher.sample();
      matcher.fitLook();
    }
    // A digit that the first round changes has misled its neighbours.
    return matcher
        .weighDigits()
        .flatMap(first -> matcher.weighDigits())
        .flatMap(costs -> matcher.choose(costs, lead));
  }

  private void sample() {
    for (int i = 0; i < fine.length; i++) {
      fine[i] = (float) inkAt.applyAsDouble(placeOf((i - MARGIN) / 4.0));
    }
  }

  private double placeOf(double module) {
    int part = 1;
    while (part + 1 < middles.length && middles[part] < module) {
      part++;
    }
    double share = (module - middles[part - 1]) / (middles[part] - middles[part - 1]);
    return places[part - 1] + share * (places[part] - places[part - 1]);
  }

  /** Moves the parts along the best path of shifts, and returns their mean correlation. */
  private double align(int reach) {
    List<Part> parts = look.model().parts();
    int shifts = 2 * reach + 1;
    float[][] totals = new float[parts.size()][shifts];
    int[][] best = new int[parts.size()][shifts];
    int[][] before = new int[parts.size()][shifts];
    float floor = 0.1f * variance(fine, MARGIN, fine.length - MARGIN);
    for (int part = 0; part < parts.size(); part++) {
      for (int shift = 0; shift < shifts; shift++) {
        float total = part == 0 ? 0 : -Float.MAX_VALUE;
        int last = Math.min(shifts - 1, shift + MOST_STRETCH);
        for (int from = Math.max(0, shift - MOST_STRETCH); part > 0 && from <= last; from++) {
          float path = totals[part - 1][from] - STIFFNESS * (shift - from) * (shift - from);
          if (path > total) {
            total = path;
            before[part][shift] = from;
          }
        }
        totals[part][shift] =
            total + match(parts.get(part), shift - reach, floor, best[part], shift);
        if (part == 0 || part == parts.size() - 1) {
          totals[part][shift] -= STIFFNESS / 4 * (shift - reach) * (shift - reach);
        }
      }
    }
    float[] ends = totals[parts.size() - 1];
    int end = 0;
    for (int shift = 1; shift < shifts; shift++) {
      end = ends[shift] > ends[end] ? shift : end;
    }
    int[] path = new int[parts.size()];
    for (int part = parts.size() - 1, shift = end; part >= 0; shift = before[part--][shift]) {
      path[part] = shift - reach;
      if (parts.get(part).digit() >= 0) {
        patterns[parts.get(part).digit()] = best[part][shift];
      }
    }
    move(path);
    return ends[end] / parts.size();
  }

  /** Labels bend gently, so the new places are smoothed. */
  private void move(int[] quarters) {
    double[] moved = new double[places.length];
    Arrays.setAll(moved, part -> placeOf(middles[part] + quarters[part] / 4.0));
    for (int part = 0; part < places.length; part++) {
      places[part] = moved[part];
      if (part > 0 && part + 1 < places.length) {
        double share =
            (middles[part] - middles[part - 1]) / (middles[part + 1] - middles[part - 1]);
        double between = moved[part - 1] + share * (moved[part + 1] - moved[part - 1]);
        places[part] += 0.4 * (between - moved[part]);
      }
    }
  }

  /** The correlation of a part's best template, whose number goes into {@code best[at]}. */
  private float match(Part part, int shift, float floor, int[] best, int at) {
    int first = MARGIN + 2 * part.from() + 1 + shift;
    float most = -Float.MAX_VALUE;
    for (int pattern = 0; pattern < part.templates().size(); pattern++) {
      float[] template = part.templates().get(pattern);
      float sum = 0;
      for (int i = 0; i < template.length; i++) {
        sum += template[i] * fine[first + 2 * i];
      }
      if (sum > most) {
        most = sum;
        best[at] = pattern;
      }
    }
    float spread = variance(fine, first, first + 2 * part.length() - 1) + floor;
    return most / (float) Math.sqrt(part.length() * spread + 1e-6);
  }

  private void fitLook() {
    float[] seen = seen();
    Look start = look;
    look =
        bestOf(
            IntStream.range(0, BLURS.length).mapToObj(i -> new Look(layout, i, start.spread())),
            seen);
    int blur = look.blur();
    look =
        bestOf(IntStream.range(0, SPREADS.length).mapToObj(i -> new Look(layout, blur, i)), seen);
  }

  private Look bestOf(Stream<Look> looks, float[] seen) {
    Look best = look;
    double most = 0;
    for (Look other : looks.toList()) {
      float[] model = other.model().symbol(patterns);
      double match =
          gain(model, seen, 0, seen.length) * Math.sqrt(variance(model, 0, model.length));
      if (match > most) {
        most = match;
        best = other;
      }
    }
    return best;
  }

  /**
   * For each digit and pattern, how much worse than the best it fits, in units of what even the
   * best leaves unexplained. Empty if that is too much.
   */
  private Optional<double[][]> weighDigits() {
    BlurredEan drawn = look.model();
    float[] seen = seen();
    float[] model = drawn.symbol(patterns);
    double[][] costs = new double[layout.digits()][];
    double[] least = new double[layout.digits()];
    for (int digit = 0; digit < costs.length; digit++) {
      int first = 2 * layout.start(digit) - BlurredEan.HALO + BlurredEan.QUIET;
      int from = Math.max(0, first - SURROUND);
      int to = Math.min(seen.length, first + BlurredEan.DIGIT_SAMPLES + SURROUND);
      double gain = gain(model, seen, from, to);
      if (!(gain > 0)) {
        return Optional.empty();
      }
      double paper = mean(seen, from, to) - gain * mean(model, from, to);
      float[] now = drawn.digit(digit, patterns[digit]);
      costs[digit] = new double[layout.patterns(digit)];
      least[digit] = Double.MAX_VALUE;
      for (int pattern = 0; pattern < costs[digit].length; pattern++) {
        float[] other = drawn.digit(digit, pattern);
        for (int i = 0; i < other.length; i++) {
          double error = (seen[first + i] - paper) / gain - model[first + i] + now[i] - other[i];
          costs[digit][pattern] += error * error / other.length;
        }
        if (costs[digit][pattern] < least[digit]) {
          least[digit] = costs[digit][pattern];
          patterns[digit] = pattern;
        }
      }
    }
    double unexplained = Math.max(LEAST_VARIANCE, Arrays.stream(least).average().orElseThrow());
    for (int digit = 0; digit < costs.length; digit++) {
      // Errors are taken to be alike within a module, and a spoilt digit says little.
      double scale = BlurredEan.DIGIT_SAMPLES / 2.0 / Math.max(unexplained, least[digit]);
      for (int pattern = 0; pattern < costs[digit].length; pattern++) {
        costs[digit][pattern] = scale * (costs[digit][pattern] - least[digit]);
      }
    }
    return unexplained <= MOST_UNEXPLAINED * variance(model, 0, model.length)
        ? Optional.of(costs)
        : Optional.empty();
  }

  private Optional<String> choose(double[][] costs, double lead) {
    List<Candidate> best = new ArrayList<>();
    gather(costs, 0, 0, MOST_DEFICIT, best);
    if (best.size() != 1) {
      return Optional.empty();
    }
    List<Candidate> near = new ArrayList<>();
    gather(costs, 0, 0, best.get(0).cost() + lead, near);
    return near.size() == 1 ? Optional.of(best.get(0).text()) : Optional.empty();
  }

  /** Lists the valid texts that cost no more than a limit, but stops at the second. */
  private void gather(
      double[][] costs, int digit, double cost, double limit, List<Candidate> valid) {
    if (layout.rulesOut(patterns, digit)) {
      return;
    }
    if (digit == costs.length) {
      layout.text(patterns).ifPresent(text -> valid.add(new Candidate(text, cost)));
      return;
    }
    for (int pattern = 0; pattern < costs[digit].length && valid.size() < 2; pattern++) {
      if (cost + costs[digit][pattern] <= limit) {
        patterns[digit] = pattern;
        gather(costs, digit + 1, cost + costs[digit][pattern], limit, valid);
      }
    }
  }

  /** The line as {@link BlurredEan#symbol} is laid out. */
  private float[] seen() {
    float[] seen = new float[2 * layout.modules() + 2 * BlurredEan.QUIET];
    for (int i = 0; i < seen.length; i++) {
      seen[i] = fine[MARGIN + 2 * (i - BlurredEan.QUIET) + 1];
    }
    return seen;
  }

  /** The slope of the least-squares line from a model to what is seen. */
  private static double gain(float[] model, float[] seen, int from, int to) {
    float mean = mean(model, from, to);
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (model[i] - mean) * seen[i];
    }
    return sum / (to - from) / variance(model, from, to);
  }

  private static float mean(float[] values, int from, int to) {
    float sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }

  private static float variance(float[] values, int from, int to) {
    float mean = mean(values, from, to);
    float sum = 0;
    for (int i = from; i < to; i++) {
      sum += (values[i] - mean) * (values[i] - mean);
    }
    return sum / (to - from);
  }
}
