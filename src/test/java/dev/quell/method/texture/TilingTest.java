package dev.quell.method.texture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import java.util.Arrays;
import java.util.Optional;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TilingTest {
  @Property(seed = "89", tries = 100)
  void boundedTilesShareOutEverySample(@ForAll @IntRange(min = 1, max = 9000) int length) {
    Tiling tiling = new Tiling(length);
    float[] total = new float[length];
    for (int tile = 0; tile < tiling.count(); tile++) {
      float[] shares = tiling.shares(tile);
      for (int i = 0; i < shares.length; i++) {
        total[tiling.origin(tile) + i] += shares[i];
      }
    }
    float[] ones = new float[length];
    Arrays.fill(ones, 1);
    assertThat(total).containsExactly(ones, within(1e-6f));
    assertThat(tiling.tileLength()).isLessThanOrEqualTo(Tiling.LONGEST);
  }

  @Example
  void tilesLeaveNoSeam() {
    Plane clean = TestPlanes.of(80, 1000, (x, y) -> 40 + y / 6.0 + 25 * Math.sin(x + 0.7 * y));
    Plane noisy = TestPlanes.noisy(clean, 15, 1);
    PlaneNoise noise = PlaneNoise.white(15);
    Shrinkage.Choice choice =
        new Shrinkage.Choice(Transform.CURVELET, Rule.GARROTE, Optional.of(1.5));
    Plane whole = clean.copy();
    Plane tiled = clean.copy();
    choice.plan(80, 1000, Workers.serial()).apply(noisy, noise, whole);
    new TiledFilter(80, 1000, (width, height) -> choice.plan(width, height, Workers.serial()))
        .apply(noisy, noise, null, tiled);

    assertThat(new Tiling(1000).count()).isGreaterThan(1);
    for (int y = 0; y < 1000; y += 8) {
      assertThat(TestPlanes.psnr(strip(whole, y), strip(tiled, y)))
          .as("row " + y)
          .isGreaterThan(45);
    }
  }

  private static Plane strip(Plane plane, int top) {
    return TestPlanes.of(plane.width(), 8, (x, y) -> plane.get(x, top + y));
  }
}
