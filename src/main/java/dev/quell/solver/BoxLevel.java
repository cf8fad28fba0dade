package dev.quell.solver;

import static dev.quell.solver.Stencil.CENTRE;
import static dev.quell.solver.Stencil.CORNERS;
import static dev.quell.solver.Stencil.EAST;
import static dev.quell.solver.Stencil.SOUTH;
import static dev.quell.solver.Stencil.SOUTH_EAST;

import dev.quell.solver.Formula.Scratch;
import dev.quell.solver.Stencil.Offset;
import dev.quell.support.Workers;
import dev.quell.support.Workers.Band;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One grid of BoxMG with all the coarser ones, down to a single point. The smoother is red-black
 * Gauss-Seidel on the finest grid's five points, and four-colour on the nine of the others.
 */
final class BoxLevel {
  // Noise leaves clumps of a few pixels that are tied to each other but to no coarse point. Only
  // relaxation can settle them, and plain Gauss-Seidel barely does: a V(1,1) cycle has a factor of
  // 0.6 on a noisy picture. Over-relaxed sweeps on the finest grid bring that under 0.1.
  private static final int FINE_SWEEPS = 3;
  private static final float FINE_OMEGA = 1.6f;

  final ParityGrid grid;
  final Stencil stencil;
  final float[] solution;
  final float[] rightSide;

  private final Scratch[] scratch;
  private final Workers workers;
  private final @Nullable BoxLevel coarser;
  private final List<Band> coarsening = new ArrayList<>();
  private final List<Band> descent = new ArrayList<>();
  private final List<Band> ascent = new ArrayList<>();

  BoxLevel(int width, int height, boolean finest, Scratch[] scratch, Workers workers) {
    this.scratch = scratch;
    this.workers = workers;
    grid = new ParityGrid(width, height);
    stencil = new Stencil(grid, !finest);
    solution = grid.newField();
    rightSide = grid.newField();
    List<Offset> order = finest ? List.of(CENTRE, SOUTH_EAST, EAST, SOUTH) : CORNERS;
    float omega = finest && width * height > 1 ? FINE_OMEGA : 1;
    List<Band> smoothing = new ArrayList<>();
    for (int sweep = 0; sweep < (finest ? FINE_SWEEPS : 1); sweep++) {
      smoothing.add(relaxation(order.subList(0, 2), omega));
      smoothing.add(relaxation(order.subList(2, 4), omega));
    }
    descent.addAll(smoothing);
    if (width == 1 && height == 1) {
      coarser = null;
    } else {
      coarser = new BoxLevel(grid.cellColumns, grid.cellRows, false, scratch, workers);
      connect(coarser);
      ascent.addAll(smoothing);
    }
  }

  /** Builds the interpolations and coarse operators, once {@code first} has filled this level. */
  void setUp(List<Band> first) {
    run(joined(first, coarsening));
    if (coarser != null) {
      coarser.setUp(List.of());
    }
  }

  /** Runs a V-cycle, and then {@code last} while the rows are still in the cache. */
  void cycle(List<Band> last) {
    run(descent);
    if (coarser != null) {
      coarser.cycle(List.of());
    }
    run(joined(ascent, last));
  }

  /** b + Mx at a corner of each cell. */
  ProductSum residual(Offset corner) {
    return neighbourSum(corner).plus(stencil.entry(corner, CENTRE), stencil.at(solution, corner));
  }

  private void connect(BoxLevel coarse) {
    Interpolation interpolation = new Interpolation(stencil);
    float[] cells = grid.newCells();
    float[] residual = grid.newField();

    coarsening.add(pass(interpolation.lineWeights()));
    coarsening.add(pass(interpolation.centreWeights()));
    List<Band> entries = new ArrayList<>();
    for (Offset step : Stencil.FORWARD) {
      entries.add(pass(interpolation.coarseEntry(step, cells)));
      entries.add(handDown(cells, coarse, coarse.stencil.field(step)));
    }
    coarsening.add(inTurn(entries));

    List<Formula> residuals = new ArrayList<>();
    for (Offset corner : CORNERS) {
      residuals.add(new Formula.Assignment(stencil.at(residual, corner), residual(corner)));
    }
    descent.add(pass(residuals));
    descent.add(
        inTurn(
            List.of(
                pass(List.of(interpolation.restriction(residual, cells))),
                handDown(cells, coarse, coarse.rightSide),
                (from, to, worker) -> {
                  for (int y = from; y < to; y++) {
                    coarse.grid.clear(coarse.solution, y);
                  }
                })));

    ascent.add(
        (from, to, worker) -> {
          for (int y = from; y < to; y++) {
            coarse.grid.gather(coarse.solution, y, cells, grid.rowStart(y));
          }
        });
    List<Formula> corrections = new ArrayList<>();
    for (Offset corner : CORNERS) {
      corrections.add(interpolation.correction(cells, solution, corner));
    }
    ascent.add(pass(corrections));
  }

  private Band handDown(float[] cells, BoxLevel coarse, float[] field) {
    return (from, to, worker) -> {
      for (int y = from; y < to; y++) {
        coarse.grid.scatter(cells, grid.rowStart(y), field, y);
      }
    };
  }

  private Band relaxation(List<Offset> corners, float omega) {
    List<Band> colours = new ArrayList<>();
    for (Offset corner : corners) {
      Operand target = stencil.at(solution, corner);
      Operand diagonal = stencil.entry(corner, CENTRE);
      colours.add(
          pass(List.of(new Formula.Balance(target, neighbourSum(corner), diagonal, omega))));
    }
    return inTurn(colours);
  }

  private ProductSum neighbourSum(Offset corner) {
    ProductSum sum = ProductSum.of(stencil.at(rightSide, corner));
    for (Offset step : stencil.reach) {
      if (!step.isZero()) {
        sum = sum.plus(stencil.entry(corner, step), stencil.at(solution, corner.plus(step)));
      }
    }
    return sum;
  }

  private Band pass(List<Formula> formulas) {
    Formula[] all = formulas.toArray(new Formula[0]);
    return (from, to, worker) -> {
      int end = to * grid.stride;
      for (int cell = from * grid.stride; cell < end; cell += Operand.MAX_RUN) {
        for (Formula formula : all) {
          formula.evaluate(scratch[worker], cell, Math.min(Operand.MAX_RUN, end - cell));
        }
      }
    };
  }

  /** One pass made of several, each of which needs only its own rows of the one before. */
  private static Band inTurn(List<Band> passes) {
    Band[] all = passes.toArray(new Band[0]);
    return (from, to, worker) -> {
      for (Band pass : all) {
        pass.run(from, to, worker);
      }
    };
  }

  private void run(List<Band> passes) {
    Wavefront.run(passes, grid.cellRows, Math.max(1, Operand.MAX_RUN / 2 / grid.stride), workers);
  }

  private static List<Band> joined(List<Band> first, List<Band> second) {
    List<Band> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
