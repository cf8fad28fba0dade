package dev.quell.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.support.Workers;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MultigridTest {
  enum Kind {
    BOXMG,
    AMG;

    Multigrid create(int width, int height, Workers workers) {
      return this == BOXMG ? Multigrid.boxMg(width, height, workers) : Multigrid.algebraic(workers);
    }
  }

  @Property(seed = "7", tries = 60)
  void agreesWithADirectSolveWhenCoefficientsJumpByTenThousand(
      @ForAll Kind kind,
      @ForAll @IntRange(min = 1, max = 19) int width,
      @ForAll @IntRange(min = 1, max = 19) int height,
      @ForAll @IntRange(min = 1, max = 5) int side,
      @ForAll long seed) {
    DiffusionSystem system =
        new DiffusionSystem(
            TestSystems.jumping(width, height, side, seed),
            0.01f,
            TestPlanes.uniform(width, height, seed));
    Plane solution = new Plane(width, height);

    Convergence result =
        kind.create(width, height, Workers.serial()).solve(system, solution, 0, 200);

    assertThat(result.converged()).isTrue();
    assertThat(solution.data())
        .containsExactly(TestSystems.solveDirectly(system).data(), within(0.05f));
  }

  /** Relaxation alone would need thousands of sweeps here, so this tests the coarse levels. */
  @ParameterizedTest
  @EnumSource
  void removesSmoothErrorAcrossJumpsAtAnySize(Kind kind) {
    for (int side : new int[] {37, 211}) {
      Plane coefficient =
          TestPlanes.of(side, side, (x, y) -> Math.hypot(x, y - 3) < 0.6 * side ? 1e-4 : 1);
      DiffusionSystem system =
          new DiffusionSystem(TestSystems.links(coefficient), 1e-5f, new Plane(side, side));
      Plane error = TestPlanes.of(side, side, (x, y) -> 100.0 * x / side);

      kind.create(side, side, Workers.serial()).solve(system, error, 0, 6);

      assertThat(error.data()).containsExactly(new float[side * side], within(0.01f));
    }
  }

  @ParameterizedTest
  @EnumSource
  void givesTheSameBitsOnAnyThreadsAndAfterAnotherSystem(Kind kind) {
    DiffusionSystem system = jumping(131, 397, 1);
    Plane alone = system.data().copy();
    Plane shared = system.data().copy();
    Convergence first = kind.create(131, 397, Workers.serial()).solve(system, alone, 0, 2);
    try (Workers workers = new Workers(3)) {
      Multigrid reused = kind.create(131, 397, workers);
      reused.solve(jumping(131, 397, 2), new Plane(131, 397), 0, 1);

      assertThat(reused.solve(system, shared, 0, 2)).isEqualTo(first);
    }
    assertThat(shared.data()).isEqualTo(alone.data());
  }

  @ParameterizedTest
  @EnumSource
  void stopsAtItsCapAndSaysSo(Kind kind) {
    Convergence result =
        kind.create(40, 30, Workers.serial()).solve(jumping(40, 30, 1), new Plane(40, 30), 1e-9, 1);

    assertThat(result.cycles()).isOne();
    assertThat(result.converged()).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void needsNoCycleForAConstant(Kind kind) {
    Plane gray = TestPlanes.of(23, 9, (x, y) -> 117.3);
    DiffusionSystem system = new DiffusionSystem(TestSystems.jumping(23, 9, 2, 1), 0.1f, gray);

    assertThat(kind.create(23, 9, Workers.serial()).solve(system, gray.copy(), 0.1, 5))
        .isEqualTo(new Convergence(0, 1, true));
  }

  @Test
  void vectorKernelsMatchTheReferenceOnRowsLongerThanARun() {
    int width = 2 * Operand.MAX_RUN + 37;
    DiffusionSystem system = jumping(width, 7, 3);
    Plane scalar = system.data().copy();
    Plane vector = system.data().copy();

    Convergence expected =
        new BoxMultigrid(width, 7, new ScalarProductKernels(), Workers.serial())
            .solve(system, scalar, 0, 2);
    Convergence found =
        new BoxMultigrid(width, 7, new VectorProductKernels(), Workers.serial())
            .solve(system, vector, 0, 2);

    assertThat(vector.data()).isEqualTo(scalar.data());
    assertThat(found.reduction()).isCloseTo(expected.reduction(), within(1e-4));
  }

  @Test
  void boxMgRefusesAnotherSize() {
    Multigrid solver = Multigrid.boxMg(4, 4, Workers.serial());

    assertThatThrownBy(() -> solver.solve(jumping(5, 4, 1), new Plane(5, 4), 0.1, 1))
        .hasMessageContainingAll("4x4", "5x4");
  }

  private static DiffusionSystem jumping(int width, int height, long seed) {
    return new DiffusionSystem(
        TestSystems.jumping(width, height, 3, seed),
        0.01f,
        TestPlanes.uniform(width, height, seed));
  }
}
