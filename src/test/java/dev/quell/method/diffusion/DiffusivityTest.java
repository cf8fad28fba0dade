package dev.quell.method.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Border;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.solver.Conductances;
import dev.quell.support.Workers;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DiffusivityTest {
  private static final double K = 40;

  @Property(seed = "7", tries = 40)
  void followsThePapersStencil(
      @ForAll Model model,
      @ForAll @IntRange(min = 1, max = 70) int width,
      @ForAll @IntRange(min = 1, max = 70) int height) {
    Plane picture = TestPlanes.uniform(width, height, 3);
    Plane seen = model == Model.PERONA_MALIK ? gaussian(picture) : picture;
    Plane east =
        TestPlanes.of(width, height, (x, y) -> x + 1 < width ? link(model, seen, x, y, 1, 0) : 0);
    Plane south =
        TestPlanes.of(width, height, (x, y) -> y + 1 < height ? link(model, seen, x, y, 0, 1) : 0);

    Conductances links = new Diffusivity(model, width, height, Workers.serial()).of(picture, K);

    assertThat(links.east().data()).containsExactly(east.data(), within(1e-3f));
    assertThat(links.south().data()).containsExactly(south.data(), within(1e-3f));
  }

  @Property(seed = "7", tries = 40)
  void vectorKernelsMatchTheReference(@ForAll @IntRange(min = 0, max = 70) int count) {
    assertThat(run(new VectorDiffusivityKernels(), count))
        .isEqualTo(run(new ScalarDiffusivityKernels(), count));
  }

  private static float[] run(DiffusivityKernels kernels, int count) {
    float[] source = TestPlanes.uniform(80, 3, 1).data();
    float[] target = new float[160];
    kernels.blur(source, 1, 82, 163, target, 3, count);
    kernels.peronaMalik(source, 81, 1, 80, 0.01f, target, 85, count);
    kernels.root(target, 85, count);
    return target;
  }

  private static double link(Model model, Plane p, int x, int y, int dx, int dy) {
    double along = at(p, x + dx, y + dy) - at(p, x, y);
    double across =
        at(p, x + 1, y + 1)
            - at(p, x + dx - dy, y + dy - dx)
            + at(p, x + dy, y + dx)
            - at(p, x - dy, y - dx);
    double c = 1 / (1 + (along * along + across * across / 16) / (K * K));
    return model == Model.PERONA_MALIK ? c : Math.sqrt(c);
  }

  private static Plane gaussian(Plane p) {
    return TestPlanes.of(
        p.width(),
        p.height(),
        (x, y) -> {
          double sum = 0;
          double total = 0;
          for (int k = 0; k < 9; k++) {
            int dx = k % 3 - 1;
            int dy = k / 3 - 1;
            double weight = Math.exp(-(dx * dx + dy * dy) / (2 * 0.5 * 0.5));
            sum += weight * at(p, x + dx, y + dy);
            total += weight;
          }
          return sum / total;
        });
  }

  private static double at(Plane p, int x, int y) {
    return p.get(Border.clamp(x, p.width()), Border.clamp(y, p.height()));
  }
}
