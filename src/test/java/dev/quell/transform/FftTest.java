package dev.quell.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.TestPlanes;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
  private static final int OFFSET = 6;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 8, 9, 10, 24, 72, 320, 576, 4096, 8192})
  void matchesTheSumThatDefinesItAndComesBack(int length) {
    float[] signal = TestPlanes.uniform(OFFSET + 2 * length, 1, length).data();
    float[] data = signal.clone();
    Fft fft = Fft.of(length);

    fft.forward(data, OFFSET);
    for (int k = -length; k < length; k += 1 + length / 23) {
      double re = 0;
      double im = 0;
      for (int n = 0; n < length; n++) {
        double angle = -2 * Math.PI * k * n / length;
        int at = OFFSET + 2 * n;
        re += signal[at] * Math.cos(angle) - signal[at + 1] * Math.sin(angle);
        im += signal[at] * Math.sin(angle) + signal[at + 1] * Math.cos(angle);
      }
      int at = OFFSET + 2 * fft.position(k);
      assertThat(Math.hypot(data[at] - re, data[at + 1] - im)).isLessThan(1e-4 * length);
    }

    fft.backward(data, OFFSET);
    for (int i = OFFSET; i < data.length; i++) {
      assertThat(data[i] / length).isCloseTo(signal[i], within(1e-3f));
    }
  }

  @Test
  void aFastLengthIsNeverMuchLonger() {
    IntStream.range(1, 3000)
        .forEach(least -> assertThat(Fft.fastLength(least)).isBetween(least, least * 4 / 3));
  }
}
