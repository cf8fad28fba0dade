package dev.quell.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Keeps the fuzzer's first inputs valid, and its findings fixed. */
class FuzzedParserTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(FuzzedParser.class)
  void theSeedIsValidAndSpoiltCopiesAreAtWorstRefused(FuzzedParser parser) throws IOException {
    byte[] seed = parser.seed();
    assertThat(parser.parse(seed, folder.resolve("in"))).isTrue();
    Random random = new Random(parser.name().hashCode());
    for (int trial = 0; trial < 30; trial++) {
      byte[] spoilt =
          Arrays.copyOf(seed, trial % 3 == 0 ? 1 + random.nextInt(seed.length) : seed.length);
      spoilt[random.nextInt(spoilt.length)] = (byte) random.nextInt();
      assertThatCode(() -> parser.parse(spoilt, folder.resolve("in"))).doesNotThrowAnyException();
    }
  }
}
