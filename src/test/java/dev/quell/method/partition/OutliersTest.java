package dev.quell.method.partition;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Grid;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class OutliersTest {
  /** A corner has three neighbours, a side five and the middle eight. */
  @Property(seed = "22", tries = 500)
  void theNetworkFindsTheMedianThatSortingDoes(
      @ForAll @IntRange(max = 2) int x, @ForAll @IntRange(max = 2) int y, @ForAll int seed) {
    Grid grid = new Grid(3, 3);
    Plane plane = TestPlanes.noisy(new Plane(3, 3), 50, seed);
    float[] values = grid.allocate();
    grid.load(plane, values, 0, 3);
    double[] sorted =
        IntStream.range(0, 9)
            .filter(n -> Math.max(Math.abs(n % 3 - x), Math.abs(n / 3 - y)) == 1)
            .mapToDouble(n -> plane.data()[n])
            .sorted()
            .toArray();
    float[] spread = TestPlanes.of(values.length, 1, (column, row) -> 1).data();

    Outliers.Batch batch = new Outliers.Batch(grid);
    batch.add(x, y);
    batch.replace(values, spread, Threshold.of(1000, 1), plane);

    assertThat(plane.get(x, y))
        .isEqualTo((float) (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
  }
}
