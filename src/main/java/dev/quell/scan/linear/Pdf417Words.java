package dev.quell.scan.linear;

import com.google.zxing.pdf417.PDF417Common;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the PDF417 codewords that best match some gray levels, one to a module. The levels begin
 * with the paper before a codeword, and end with the ink after it.
 */
final class Pdf417Words {
  static final int MODULES = 17;
  static final int LEVELS = MODULES + 2;
  static final int CLUSTERS = 3;

  /** For a sharp picture, and for one in which a narrow bar has all but gone. */
  static final List<Pdf417Words> BY_BLUR = List.of(new Pdf417Words(0.08f), new Pdf417Words(0.22f));

  /** A pattern is looked up in two parts: its last so many modules, and the rest. */
  private static final int LOW = 8;

  private final float blur;
  private final int[][] patterns = new int[CLUSTERS][PDF417Common.NUMBER_OF_CODEWORDS];

  /** One over the length of each blurred pattern, less its mean. */
  private final float[][] weights = new float[CLUSTERS][PDF417Common.NUMBER_OF_CODEWORDS];

  /** A codeword, and its correlation with the levels. */
  record Match(int word, float score) {}

  /** The blur is the share of a module's level that goes to each of its neighbours. */
  private Pdf417Words(float blur) {
    this.blur = blur;
    for (int pattern : PDF417Common.SYMBOL_TABLE) {
      float[] ink = new float[LEVELS];
      for (int i = 1; i < LEVELS; i++) {
        ink[i] = (2 * pattern + 1) >> (LEVELS - 1 - i) & 1;
      }
      int word = PDF417Common.getCodeword(pattern);
      patterns[clusterOf(ink)][word] = pattern;
      weights[clusterOf(ink)][word] = 1 / lengthOf(centred(blurred(ink)));
    }
  }

  /** The best match in each cluster, for levels that are the higher the more ink. */
  List<Match> match(float[] levels) {
    float[] centred = centred(levels);
    float[] filtered = blurred(centred);
    float[] low = sums(filtered, MODULES, LOW, filtered[LEVELS - 1]);
    float[] high = sums(filtered, MODULES - LOW, MODULES - LOW, 0);
    float length = lengthOf(centred) + 1e-3f;
    List<Match> matches = new ArrayList<>();
    for (int cluster = 0; cluster < CLUSTERS; cluster++) {
      int[] ink = patterns[cluster];
      float[] weight = weights[cluster];
      int best = 0;
      float most = 0;
      for (int word = 0; word < ink.length; word++) {
        float score = (high[ink[word] >> LOW] + low[ink[word] & ((1 << LOW) - 1)]) * weight[word];
        if (score > most) {
          most = score;
          best = word;
        }
      }
      matches.add(new Match(best, most / length));
    }
    return matches;
  }

  /** The sum of the levels under each pattern of some bits, whose lowest is at {@code last}. */
  private static float[] sums(float[] levels, int last, int bits, float base) {
    float[] sums = new float[1 << bits];
    sums[0] = base;
    for (int pattern = 1; pattern < sums.length; pattern++) {
      sums[pattern] =
          sums[pattern & (pattern - 1)] + levels[last - Integer.numberOfTrailingZeros(pattern)];
    }
    return sums;
  }

  /** The widths of the four bars, added and taken away in turn, are 0, 3 or 6 modulo 9. */
  private static int clusterOf(float[] ink) {
    int sum = 0;
    int sign = -1;
    for (int i = 1; i <= MODULES; i++) {
      sign = ink[i] > ink[i - 1] ? -sign : sign;
      sum += sign * (int) ink[i];
    }
    return Math.floorMod(sum, 9) / CLUSTERS;
  }

  private float[] blurred(float[] levels) {
    float[] blurred = new float[LEVELS];
    for (int i = 0; i < LEVELS; i++) {
      float sides = levels[Math.max(0, i - 1)] + levels[Math.min(LEVELS - 1, i + 1)];
      blurred[i] = (1 - 2 * blur) * levels[i] + blur * sides;
    }
    return blurred;
  }

  private static float[] centred(float[] levels) {
    float sum = 0;
    for (float level : levels) {
      sum += level;
    }
    float[] centred = new float[LEVELS];
    for (int i = 0; i < LEVELS; i++) {
      centred[i] = levels[i] - sum / LEVELS;
    }
    return centred;
  }

  private static float lengthOf(float[] levels) {
    float squares = 0;
    for (float level : levels) {
      squares += level * level;
    }
    return (float) Math.sqrt(squares);
  }
}
