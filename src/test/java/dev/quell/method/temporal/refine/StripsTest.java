package dev.quell.method.temporal.refine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StripsTest {
  /** Workers take turns at random, as cores of uneven speed would. */
  @Property(seed = "7", tries = 200)
  void everyRowIsDoneOnce(
      @ForAll @IntRange(min = 1, max = 200) int rows,
      @ForAll @IntRange(min = 1, max = 6) int planned,
      @ForAll @IntRange(max = 12) int startRows,
      @ForAll int seed) {
    Strips strips = new Strips(rows, (rows + planned - 1) / planned, startRows);
    List<Optional<Strips.Strip>> held =
        IntStream.range(0, 6).mapToObj(strips::first).collect(Collectors.toList());
    int[] done = new int[held.size()];
    List<Integer> seen = new ArrayList<>();
    Random random = new Random(seed);
    while (held.stream().anyMatch(Optional::isPresent)) {
      int worker = random.nextInt(1 + random.nextInt(held.size()));
      if (held.get(worker).filter(Strips.Strip::advance).isPresent()) {
        seen.add(held.get(worker).get().from + done[worker]++);
      } else {
        held.set(worker, strips.relieve());
        done[worker] = 0;
      }
    }
    assertThat(seen.stream().sorted()).isEqualTo(IntStream.range(0, rows).boxed().toList());
  }

  @Test
  void bothPartsEndTogetherAndALastFewRowsAreNotWorthAStart() {
    Strips strips = new Strips(90, 90, 8);
    Strips.Strip first = strips.first(0).orElseThrow();
    assertThat(strips.relieve()).isEmpty();
    IntStream.range(0, 50).forEach(row -> first.advance());

    // The first keeps 24 rows, which take as long as a start and the other 16.
    Strips.Strip rest = strips.relieve().orElseThrow();
    assertThat(rest.from).isEqualTo(74);
    IntStream.range(0, 14).forEach(row -> first.advance());
    IntStream.range(0, 6).forEach(row -> rest.advance());
    assertThat(strips.relieve()).isEmpty();
  }
}
