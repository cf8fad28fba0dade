package dev.quell.scan.linear;

import com.google.zxing.FormatException;
import com.google.zxing.common.BitArray;
import com.google.zxing.oned.rss.RSSUtils;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.ZxingCall;
import dev.quell.scan.payload.CheckDigit;
import dev.quell.scan.payload.DataBarParser;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Decodes chains of measured DataBar segments, as in ISO/IEC 24724. ZXing's readers take only
 * pixels, and join the halves of different symbols if the short checksum allows it.
 */
final class DataBarDecoder {
  // For each group of characters: the widest run of its leading set, the values before the group,
  // and the number of values of its other set.
  private static final int[][] OUTER = {
    {8, 0, 1}, {6, 161, 10}, {4, 961, 34}, {3, 2015, 70}, {1, 2715, 126}
  };
  private static final int[][] INNER = {{7, 0, 4}, {5, 336, 20}, {3, 1036, 48}, {1, 1516, 81}};
  private static final int[][] EXPANDED = {
    {7, 0, 4}, {5, 348, 20}, {4, 1388, 52}, {3, 2948, 104}, {1, 3988, 204}
  };

  private static final int INNER_VALUES = 1597;
  private static final long HALF_VALUES = 4_537_077;
  private static final int MODULUS = 79;
  private static final int EXPANDED_MODULUS = 211;
  private static final int EXPANDED_BITS = 12;

  private DataBarDecoder() {}

  /** The text is the trade item's number, as in EAN. The bytes have its application identifier. */
  static Optional<Payload> plain(DataBarSegment left, DataBarSegment right) {
    return ZxingCall.of(
        () -> {
          List<int[]> characters =
              List.of(left.before(), left.after(), right.before(), right.after());
          int sum = 0;
          for (int i = 0; i < characters.size(); i++) {
            sum += weighted(characters.get(i), i, MODULUS);
          }
          // Two pairs of finder patterns are not used.
          int check = sum % MODULUS;
          check += check >= 8 ? 1 : 0;
          check += check >= 72 ? 1 : 0;
          String digits =
              String.format(Locale.ROOT, "%013d", HALF_VALUES * valueOf(left) + valueOf(right));
          require(check == 9 * left.finder() + right.finder() && digits.length() == 13);
          String item = CheckDigit.appendedTo(digits);
          return new Payload(item, "01" + item, Symbology.DATABAR.identifier(), "");
        });
  }

  /** The first character checks the others, and their number. */
  static Optional<Payload> expanded(List<DataBarSegment> chain) {
    return ZxingCall.of(
        () -> {
          BitArray data = new BitArray();
          int sum = 0;
          int count = 0;
          for (int i = 0; i < chain.size(); i++) {
            DataBarSegment segment = chain.get(i);
            // Every other segment is printed backwards.
            List<int[]> pair =
                i % 2 == 0
                    ? List.of(segment.before(), segment.after())
                    : List.of(segment.after(), segment.before());
            require(pair.get(0).length > 0 && (pair.get(1).length > 0 || i == chain.size() - 1));
            for (int side = i == 0 ? 1 : 0; side < 2 && pair.get(side).length > 0; side++) {
              sum +=
                  weighted(
                      pair.get(side),
                      4 * segment.finder() + 2 * (i % 2) + side - 1,
                      EXPANDED_MODULUS);
              data.appendBits(valueOf(pair.get(side), EXPANDED, 0, 12), EXPANDED_BITS);
              count++;
            }
          }
          int check = valueOf(chain.get(0).before(), EXPANDED, 0, 12);

          require(check == EXPANDED_MODULUS * (count - 3) + sum % EXPANDED_MODULUS);
          return DataBarParser.parse(data);
        });
  }

  private static int valueOf(DataBarSegment half) throws FormatException {
    return INNER_VALUES * valueOf(half.before(), OUTER, 0, 12)
        + valueOf(half.after(), INNER, 1, 10);
  }

  /**
   * The value of a character, whose runs fall in turn to two sets.
   *
   * @param leading the set whose modules choose the group, and {@code most} those of the first
   *     group
   */
  private static int valueOf(int[] widths, int[][] groups, int leading, int most)
      throws FormatException {
    int[] major = IntStream.range(0, 4).map(i -> widths[2 * i + leading]).toArray();
    int[] minor = IntStream.range(0, 4).map(i -> widths[2 * i + 1 - leading]).toArray();
    int fewer = most - Arrays.stream(major).sum();
    require(fewer >= 0 && fewer % 2 == 0 && fewer / 2 < groups.length);
    int[] group = groups[fewer / 2];
    require(Arrays.stream(major).allMatch(width -> width <= group[0]));
    require(Arrays.stream(minor).allMatch(width -> width <= 9 - group[0]));
    // One of the sets must have a narrow run.
    boolean inMajor = Arrays.stream(widths).sum() == 17;
    require(Arrays.stream(inMajor ? major : minor).anyMatch(width -> width == 1));
    return group[1]
        + group[2] * RSSUtils.getRSSvalue(major, group[0], inMajor)
        + RSSUtils.getRSSvalue(minor, 9 - group[0], !inMajor);
  }

  /** The runs of all characters in turn are weighted by the powers of 3. */
  private static int weighted(int[] widths, int character, int modulus) {
    int sum = 0;
    int weight = 1;
    for (int run = -character * widths.length; run < widths.length; run++) {
      sum += run < 0 ? 0 : weight * widths[run];
      weight = 3 * weight % modulus;
    }
    return sum;
  }

  private static void require(boolean holds) throws FormatException {
    if (!holds) {
      throw FormatException.getFormatInstance();
    }
  }
}
