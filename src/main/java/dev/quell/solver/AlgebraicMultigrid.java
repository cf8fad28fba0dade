package dev.quell.solver;

import dev.quell.image.Plane;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * Ruge and Stüben's classical algebraic multigrid, which knows nothing of the grid but its matrix.
 * It coarsens until no point strongly depends on another, where relaxation is a solver by itself.
 */
final class AlgebraicMultigrid extends CyclingSolver {
  private static final int MAX_LEVELS = 40;

  private final Workers workers;
  private final AlgebraicCoarsener coarsener = new AlgebraicCoarsener();
  private final List<AlgebraicLevel> levels = new ArrayList<>();
  private int depth;

  AlgebraicMultigrid(Workers workers) {
    this.workers = workers;
  }

  @Override
  Norms setUp(DiffusionSystem system, Plane guess) {
    AlgebraicLevel finest = level(0);
    assemble(system, finest.matrix);
    for (depth = 0; depth < MAX_LEVELS && level(depth).matrix.rows > 0; depth++) {
      level(depth).fitVectors();
      coarsener.coarsen(level(depth), level(depth + 1).matrix);
    }
    float[] data = system.data().data();
    double squares = 0;
    for (int point = 0; point < data.length; point++) {
      finest.rightSide[point] = system.lambda() * data[point];
      double term = (double) finest.matrix.value[finest.matrix.start[point]] * data[point];
      squares += term * term;
    }
    System.arraycopy(guess.data(), 0, finest.solution, 0, data.length);
    return new Norms(finest.residualNorm(), Math.sqrt(squares));
  }

  @Override
  double cycle() {
    cycleFrom(0);
    return level(0).residualNorm();
  }

  @Override
  void copySolution(Plane target) {
    System.arraycopy(level(0).solution, 0, target.data(), 0, target.data().length);
  }

  private void cycleFrom(int index) {
    AlgebraicLevel level = level(index);
    level.smooth();
    if (index + 1 < depth) {
      level.restrictTo(level(index + 1));
      cycleFrom(index + 1);
      level.correctFrom(level(index + 1));
    }
    level.smooth();
  }

  private AlgebraicLevel level(int index) {
    if (index == levels.size()) {
      levels.add(new AlgebraicLevel(workers));
    }
    return levels.get(index);
  }

  private static void assemble(DiffusionSystem system, SparseMatrix matrix) {
    int width = system.links().width();
    float[] east = system.links().east().data();
    float[] south = system.links().south().data();
    matrix.begin(east.length, east.length);
    for (int point = 0; point < east.length; point++) {
      int diagonal = matrix.add(point, 0);
      float total = point < width ? 0 : link(matrix, point - width, south[point - width]);
      total += point == 0 ? 0 : link(matrix, point - 1, east[point - 1]);
      total += link(matrix, point + 1, east[point]);
      total += link(matrix, point + width, south[point]);
      matrix.value[diagonal] = system.lambda() + total;
      matrix.endRow();
    }
  }

  private static float link(SparseMatrix matrix, int other, float conductance) {
    if (conductance > 0) {
      matrix.add(other, -conductance);
    }
    return conductance;
  }
}
