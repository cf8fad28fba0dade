package dev.quell.method.texture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleTest {
  @ParameterizedTest
  @CsvSource({"SOFT, 3", "HARD, 5", "GARROTE, 4.2"})
  void shrinksFiveByTwoAndKeepsSignAndPhase(Rule rule, float shrunk) {
    float[] real = {5, -5, 1.9f, 7};
    assertThat(rule.shrink(real, 3, 1, 2)).isTrue();
    assertThat(real).containsExactly(new float[] {shrunk, -shrunk, 0, 7}, within(1e-6f));

    float[] complex = {3, -4, 1.2f, 1.2f};
    rule.shrink(complex, 4, 2, 2);
    assertThat(complex)
        .containsExactly(new float[] {0.6f * shrunk, -0.8f * shrunk, 0, 0}, within(1e-6f));

    assertThat(rule.shrink(complex, 4, 2, 6)).isFalse();
  }

  @Test
  void theWienerGainIsTheShareOfSignal() {
    float[] values = {10, -20, 10, 10};
    Rule.wiener(values, new float[] {0, 3, 0, 0}, 2, 1);
    assertThat(values).containsExactly(new float[] {9, -18, 0, 0}, within(1e-5f));
  }
}
