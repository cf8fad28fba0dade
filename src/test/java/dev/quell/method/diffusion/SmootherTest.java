package dev.quell.method.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.method.Parameters;
import dev.quell.solver.Conductances;
import dev.quell.solver.Convergence;
import dev.quell.solver.DiffusionSystem;
import dev.quell.solver.Multigrid;
import dev.quell.support.Workers;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmootherTest {
  private static final Tuning TUNING = new Tuning(3, 10);

  @ParameterizedTest
  @CsvSource({
    "PERONA_MALIK, 64",
    "PERONA_MALIK, 512",
    "TOTAL_VARIATION, 64",
    "TOTAL_VARIATION, 512"
  })
  void eachMultigridConvergesFastOnANoisyPicturesSystem(Model model, int side) {
    DiffusionSystem system = Scenes.noisySystem(model, side, 25);
    Workers workers = Workers.serial();
    for (Multigrid solver :
        List.of(Multigrid.boxMg(side, side, workers), Multigrid.algebraic(workers))) {
      Convergence result = solver.solve(system, system.data().copy(), 1e-6, 20);

      assertThat(result.reduction()).isLessThan(1e-4);
      assertThat(result.factor()).isLessThan(0.3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"boxmg", "amg"})
  void theFixedPointSolvesTheNonlinearEquation(String solver) {
    Plane noisy = noisyShapes(47, 38);
    Plane u = new Plane(47, 38);

    Effort effort = smoother(solver, 47, 38).smooth(noisy, TUNING, 1e-4, false, u);

    assertThat(effort.settled()).isTrue();
    Conductances c = new Diffusivity(Model.PERONA_MALIK, 47, 38, Workers.serial()).of(u, 3);
    for (int y = 1; y < 37; y++) {
      for (int x = 1; x < 46; x++) {
        double divergence =
            c.east().get(x, y) * (u.get(x + 1, y) - u.get(x, y))
                + c.east().get(x - 1, y) * (u.get(x - 1, y) - u.get(x, y))
                + c.south().get(x, y) * (u.get(x, y + 1) - u.get(x, y))
                + c.south().get(x, y - 1) * (u.get(x, y - 1) - u.get(x, y));
        assertThat(divergence)
            .isCloseTo((u.get(x, y) - noisy.get(x, y)) / TUNING.time(), within(0.02));
      }
    }
  }

  @Test
  void reactingAosReachesNearlyTheSameSteadyState() {
    Plane noisy = noisyShapes(64, 48);
    Plane exact = new Plane(64, 48);
    Plane stepped = new Plane(64, 48);

    smoother("boxmg", 64, 48).smooth(noisy, TUNING, 0.01, false, exact);
    smoother("aos-r", 64, 48).smooth(noisy, TUNING, 0.01, false, stepped);

    assertThat(TestPlanes.psnr(exact, stepped)).isGreaterThan(TestPlanes.psnr(exact, noisy) + 18);
  }

  @ParameterizedTest
  @CsvSource({"301, 277", "3, 401", "201, 1"})
  void tilesLeaveNoSeams(int width, int height) {
    Plane noisy = noisyShapes(width, height);
    Plane whole = new Plane(width, height);
    Plane tiled = new Plane(width, height);

    smoother("aos-u", width, height).smooth(noisy, TUNING, 0, false, whole);
    new TiledSolver(width, height, 200, (w, h) -> smoother("aos-u", w, h))
        .smooth(noisy, TUNING, 0, false, tiled);

    assertThat(tiled.data()).containsExactly(whole.data(), within(0.01f));
  }

  @Test
  void aMosaicDrawsOnEveryPartOfALargePlane() {
    Plane quadrants = TestPlanes.of(1001, 703, (x, y) -> (x < 500 ? 0 : 1) + (y < 351 ? 0 : 2));

    Plane sample = new SearchSample(1001, 703, 256).of(quadrants);

    assertThat(sample.data())
        .isEqualTo(TestPlanes.of(256, 256, (x, y) -> (x < 128 ? 0 : 1) + (y < 128 ? 0 : 2)).data());
  }

  private static Plane noisyShapes(int width, int height) {
    return TestPlanes.noisy(Scenes.shapes(width, height), 15, 1);
  }

  private static PlaneSolver smoother(String solver, int width, int height) {
    Parameters given = new Parameters(Map.of("solver", solver, "max-iterations", "2000"));
    return PlaneSolver.of(
        DiffusionOptions.of(Model.PERONA_MALIK, given), width, height, Workers.serial());
  }
}
