package dev.quell.method.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.support.Workers;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredPlanesTest {
  @ParameterizedTest
  @CsvSource({"16, 0.002", "32, 0.00003"})
  void planesComeBackWithinHalfAStep(int bits, float error) {
    Plane plane = TestPlanes.of(500, 300, (x, y) -> (x * 300 + y) / 600f);
    Plane loaded = new Plane(500, 300);
    StoredPlanes stored = new StoredPlanes(List.of(plane), bits, Workers.serial());
    stored.save(List.of(plane));
    stored.load(List.of(loaded));
    assertThat(loaded.data()).containsExactly(plane.data(), within(error));
  }
}
