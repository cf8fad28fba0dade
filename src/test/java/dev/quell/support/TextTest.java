package dev.quell.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({"0, 1, 0.0", "19.96, 1, 20.0", "0.0416, 3, 0.042", "-7.84, 1, -7.8"})
  void roundedKeepsEveryPlace(double value, int places, String text) {
    assertThat(Text.rounded(value, places)).isEqualTo(text);
  }
}
