package dev.quell.scan.linear;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.common.BitArray;
import dev.quell.scan.Label;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Single lines from easy to hopeless. The scanner needs two that agree, and these are not asked to.
 */
class EanMatcherTest {
  private static final int TRIALS = 300;
  private static final int QUIET = 12;

  /** Samples in a module. */
  private static final int FINE = 4;

  private final Random random = new Random(5);

  @ParameterizedTest
  @EnumSource
  void readsMostLinesAndNoneWrongly(EanLayout layout) {
    int read = 0;
    int wrong = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Label label = Label.random(layout.format, random);
      Optional<String> text = match(layout, label.modules().getRow(0, null));
      read += text.isPresent() ? 1 : 0;
      wrong += text.filter(other -> !other.equals(label.text())).isPresent() ? 1 : 0;
    }
    assertThat(wrong).isZero();
    assertThat(read).isBetween(TRIALS / 2, TRIALS * 19 / 20);
  }

  @ParameterizedTest
  @EnumSource(names = {"EAN_13", "EAN_8"})
  void otherBarsMatchNothing(EanLayout layout) {
    for (int trial = 0; trial < TRIALS; trial++) {
      BitArray bars = new BitArray();
      for (int run = 0; run < layout.runs(); run++) {
        // The first and last three runs are guards, which is what makes these hard.
        int width = run < 3 || run >= layout.runs() - 3 ? 1 : 1 + random.nextInt(2 + trial % 3);
        bars.appendBits(run % 2 == 0 ? (1 << width) - 1 : 0, width);
      }
      assertThat(match(layout, bars)).isEmpty();
    }
  }

  /** Films some bars in perspective and under uneven light, and matches them from rough ends. */
  private Optional<String> match(EanLayout layout, BitArray bars) {
    double blur = random.nextDouble(0.2, 1.1);
    double noise = random.nextDouble(0.3);
    double tilt = random.nextDouble(-0.12, 0.12);
    int length = FINE * bars.getSize();
    double[] levels = new double[length + 2 * FINE * QUIET];
    for (int i = 0; i < levels.length; i++) {
      double share = (i - FINE * QUIET) / (double) length;
      double module = bars.getSize() * (share + tilt * share * (1 - share));
      double ink = 0;
      double total = 0;
      for (double off = -2.5; off <= 2.5; off += 0.25) {
        double weight = 1 / (1 + off * off * (0.5 + off * off / 4));
        int at = (int) Math.floor(module + off * blur * 0.85);
        ink += at >= 0 && at < bars.getSize() && bars.get(at) ? weight : 0;
        total += weight;
      }
      levels[i] =
          50 * (ink / total - 1) * (1 + 2 * tilt * share) + 50 * noise * random.nextGaussian();
    }
    return EanMatcher.read(
        layout,
        x -> {
          int at = (int) Math.max(0, Math.min(levels.length - 2, Math.floor(x)));
          return (levels[at] + levels[at + 1]) / 2;
        },
        FINE * (QUIET + random.nextDouble(-1, 1)),
        FINE * (QUIET + random.nextDouble(-1, 1)) + length,
        EanMatcher.CLEAR_LEAD);
  }
}
