package dev.quell.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class TimesTest {
  @Test
  void anExactClockReadsBackAsTheSameMillisecond() {
    assertThat(Times.exactClock(90)).isEqualTo("1:30");
    assertThat(Times.exactClock(3610.25)).isEqualTo("1:00:10.25");
    assertThat(Times.exactClock(59.9999)).isEqualTo("0:59.999");
    new Random(1)
        .doubles(1000, 0, 8000)
        .forEach(
            time ->
                assertThat(Times.seconds("time", Times.exactClock(time)))
                    .isBetween(time - 1e-3, time + 1e-8));
  }
}
