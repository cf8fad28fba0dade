package dev.quell.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class WavefrontTest {
  @Property(seed = "7", tries = 200)
  void eachRowOfEachPassRunsOnceBetweenItsNeighboursPasses(
      @ForAll @IntRange(min = 1, max = 300) int rows,
      @ForAll @IntRange(min = 1, max = 20) int passCount,
      @ForAll @IntRange(min = 1, max = 70) int rowsAtOnce) {
    int[] done = new int[rows];
    List<Workers.Band> passes = new ArrayList<>();
    for (int n = 0; n < passCount; n++) {
      int pass = n;
      passes.add(
          (from, to, worker) -> {
            for (int y = from; y < to; y++) {
              assertThat(done[y]++).isEqualTo(pass);
              assertThat(done[Math.max(0, y - 1)]).isBetween(pass, pass + 1);
              assertThat(done[Math.min(rows - 1, y + 1)]).isBetween(pass, pass + 1);
            }
          });
    }

    Wavefront.run(passes, rows, rowsAtOnce, Workers.serial());

    assertThat(done).containsOnly(passCount);
  }
}
