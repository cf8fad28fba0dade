package dev.quell.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepairKernelsTest {
  private final RepairKernels scalar = new ScalarRepairKernels();
  private final RepairKernels vector = new VectorRepairKernels();
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 16, 33, 131})
  void theSensorsKernelsAgree(int width) {
    float[] above = row(width + 2);
    float[] row = row(width + 2);
    float[] below = row(width + 2);
    float[] expected = row(width + 2);
    float[] actual = expected.clone();
    int end = width + 1;
    assertThat(vector.accumulate(row, actual, 1, end))
        .isEqualTo(scalar.accumulate(row, expected, 1, end));
    assertThat(actual).isEqualTo(expected);
    for (int from = 1; from <= end; from++) {
      assertThat(vector.nextPeak(above, row, below, from, end, 0.5f))
          .isEqualTo(scalar.nextPeak(above, row, below, from, end, 0.5f));
    }
    float[] columns = row(width + 2);
    scalar.subtractBands(above, row, below, 0.25f, columns, expected, 1, end);
    vector.subtractBands(above, row, below, 0.25f, columns, actual, 1, end);
    assertThat(actual).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 16, 33, 131})
  void theKernelsForDustAndFlickerAgree(int width) {
    float[] plane = row(width + 3);
    float[] first = row(width + 3);
    float[] second = row(width + 3);
    float[][] expected = {row(width), row(width), row(width)};
    float[][] actual = {expected[0].clone(), expected[1].clone(), expected[2].clone()};
    scalar.compare(plane, first, 3, expected, 0);
    vector.compare(plane, first, 3, actual, 0);
    assertThat(actual).isDeepEqualTo(expected);
    scalar.excess(plane, first, second, expected[0], 0, width);
    vector.excess(plane, first, second, actual[0], 0, width);
    assertThat(actual[0]).isEqualTo(expected[0]);
    for (int from = 0; from <= width; from++) {
      assertThat(vector.nextBeyond(actual[0], from, width, 1))
          .isEqualTo(scalar.nextBeyond(actual[0], from, width, 1));
    }
    float[] positions = row(width);
    float[] quadratic = {0.1f, -0.2f, 0.3f};
    float[] exposed = plane.clone();
    scalar.expose(plane, 3, positions, quadratic, 0.7f, 0, 2, 0);
    vector.expose(exposed, 3, positions, quadratic, 0.7f, 0, 2, 0);
    assertThat(exposed).isEqualTo(plane);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 10, 101})
  void theMedianIsThatOfSorting(int count) {
    for (int trial = 0; trial < 50; trial++) {
      float[] values = row(count);
      float[] sorted = values.clone();
      Arrays.sort(sorted);
      assertThat(Robust.median(values, count))
          .isEqualTo((sorted[(count - 1) / 2] + sorted[count / 2]) / 2);
    }
  }

  /** A few whole numbers, so that sums are exact and neighbours are often equal. */
  private float[] row(int count) {
    float[] values = new float[count];
    for (int n = 0; n < count; n++) {
      values[n] = random.nextInt(3);
    }
    return values;
  }
}
