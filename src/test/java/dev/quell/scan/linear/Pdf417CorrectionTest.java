package dev.quell.scan.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class Pdf417CorrectionTest {
  private static final int MODULUS = 929;

  private final Random random = new Random(7);

  @Test
  void mendsAllThatTheCheckWordsAllow() {
    for (int trial = 0; trial < 300; trial++) {
      int checkWords = 2 << random.nextInt(5);
      int[] valid = encoded(random.ints(1 + random.nextInt(60), 0, MODULUS).toArray(), checkWords);
      int erasures = random.nextInt(checkWords);
      int errors = random.nextInt((checkWords - erasures) / 2 + 1);
      int[] places =
          random.ints(0, valid.length).distinct().limit((long) erasures + errors).toArray();
      int[] words = valid.clone();
      for (int place : places) {
        words[place] = (words[place] + 1 + random.nextInt(MODULUS - 1)) % MODULUS;
      }
      assertThat(Pdf417Correction.mend(words, checkWords, Arrays.copyOf(places, erasures)))
          .hasValue(errors);
      assertThat(words).isEqualTo(valid);
    }
  }

  @Test
  void neverPassesAWordThatIsNotValid() {
    int passed = 0;
    for (int trial = 0; trial < 2000; trial++) {
      int[] words = random.ints(40, 0, MODULUS).toArray();
      if (Pdf417Correction.mend(words, 2, new int[0]).isPresent()) {
        passed++;
        assertThat(words).isEqualTo(encoded(Arrays.copyOf(words, 38), 2));
      }
    }
    assertThat(passed).isPositive();
  }

  /** The data, and minus its remainder modulo the product of (x - 3^i). */
  private static int[] encoded(int[] data, int checkWords) {
    int[] generator = new int[checkWords + 1];
    generator[0] = 1;
    for (int i = 1, root = 3; i <= checkWords; i++, root = 3 * root % MODULUS) {
      for (int j = i; j > 0; j--) {
        generator[j] = Math.floorMod(generator[j] - root * generator[j - 1], MODULUS);
      }
    }
    int[] words = Arrays.copyOf(data, data.length + checkWords);
    for (int i = 0; i < data.length; i++) {
      for (int j = 1; j <= checkWords; j++) {
        words[i + j] = Math.floorMod(words[i + j] - words[i] * generator[j], MODULUS);
      }
    }
    for (int i = 0; i < words.length; i++) {
      words[i] = i < data.length ? data[i] : Math.floorMod(-words[i], MODULUS);
    }
    return words;
  }
}
