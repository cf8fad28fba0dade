package dev.quell.method.selective;

import static dev.quell.method.selective.AveragingKernels.LINES;

import dev.quell.history.StillMean;
import dev.quell.image.Grid;
import dev.quell.image.Picture;
import dev.quell.image.Raster;
import dev.quell.method.Input;
import dev.quell.method.Parameters;
import dev.quell.method.Target;
import dev.quell.method.selective.SelectiveThresholds.Start;
import dev.quell.noise.PlaneNoise;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Text;
import dev.quell.support.Workers;
import java.util.Arrays;

/** Planes of one size, which share their edges: the distance between two pixels spans them all. */
final class Group {
  /** The samples of each plane on which the change of an iteration is measured. */
  private static final int WATCHED = 4093;

  /** Unless ε is set, iteration ends at a change of this share of the noise. */
  private static final double SETTLED = 3e-4;

  private final int firstPlane;
  private final Grid grid;
  private final Parameters parameters;
  private final Workers workers;
  private final StillMean[] histories;
  private final float[][] values;
  private final float[] weights;
  private final LineBundle[] strips;
  private final int[] watched;
  private final float[][] seen;

  Group(Picture shape, int firstPlane, int planes, Parameters parameters, Workers workers) {
    this.firstPlane = firstPlane;
    this.parameters = parameters;
    this.workers = workers;
    grid = new Grid(shape.plane(firstPlane).width(), shape.plane(firstPlane).height());
    histories = new StillMean[planes];
    Arrays.setAll(histories, p -> new StillMean(grid, workers));
    values = new float[planes][];
    Arrays.setAll(values, p -> grid.allocate());
    weights = new float[planes];
    strips = new LineBundle[workers.threads()];
    Arrays.setAll(strips, worker -> new LineBundle(grid, planes));
    int area = grid.width() * grid.height();
    watched = new int[Math.min(WATCHED, area)];
    for (int i = 0; i < watched.length; i++) {
      int at = (int) ((long) i * area / watched.length);
      watched[i] = grid.index(at % grid.width(), at / grid.width());
    }
    seen = new float[planes][watched.length];
  }

  FrameReport denoise(Input input, boolean sameScene, Target target) {
    boolean warm = sameScene;
    for (int p = 0; p < values.length && warm; p++) {
      warm =
          histories[p].continues(
              input.source(firstPlane + p),
              input.noise().plane(firstPlane + p),
              input.strength(firstPlane + p));
    }
    PlaneNoise lead = input.noise().plane(firstPlane);
    Start start = warm ? Start.WARM : input.still() ? Start.STILL : Start.COLD;
    SelectiveThresholds plan =
        SelectiveThresholds.of(input.source(firstPlane), lead, values.length, start, parameters);
    for (int p = 0; p < values.length; p++) {
      Raster plane = input.source(firstPlane + p);
      PlaneNoise noise = input.noise().plane(firstPlane + p);
      // Each plane counts by its own noise, within reason: one of them may have none.
      weights[p] =
          (float) Math.min(16, Math.pow((lead.sigma() + 1e-3) / (noise.sigma() + 1e-3), 2));
      if (warm) {
        histories[p].add(plane, noise, plan.pull(), values[p]);
      } else {
        histories[p].restart(plane, values[p]);
      }
    }
    int iterations = iterate(plan, lead.sigma());
    workers.forBands(
        grid.height(),
        LINES,
        (from, to, worker) -> {
          for (int p = 0; p < values.length; p++) {
            grid.store(values[p], target.plane(firstPlane + p), from, to);
          }
        });
    return FrameReport.of(SelectiveMethod.NAME, warm)
        .withIterations(iterations)
        .withDetail(
            "threshold "
                + Text.rounded(plan.threshold(), 1)
                + ", "
                + plan.neighbours()
                + " neighbours of weight "
                + Text.rounded(plan.weight(), 3));
  }

  void forget() {
    histories[0].forget();
  }

  private int iterate(SelectiveThresholds plan, float sigma) {
    int done = 0;
    // The first call only records the starting values.
    settled(sigma);
    while (done < plan.iterations()) {
      pass(plan, Axis.ROWS);
      pass(plan, Axis.COLUMNS);
      if (plan.diagonals()) {
        pass(plan, done % 2 == 0 ? Axis.FALLING : Axis.RISING);
      }
      if (++done < plan.iterations() && settled(sigma)) {
        break;
      }
    }
    return done;
  }

  private void pass(SelectiveThresholds plan, Axis axis) {
    StillMean lead = histories[0];
    workers.forBands(
        axis.lines(grid),
        LINES,
        (from, to, worker) ->
            strips[worker].average(
                values, weights, lead.spread(), lead.staleness(), plan, axis, from, to));
  }

  /**
   * Line 4 of Algorithm 1: whether the watched samples have all but stopped since the last call.
   */
  private boolean settled(float sigma) {
    double change = 0;
    double norm = 0;
    for (int p = 0; p < values.length; p++) {
      for (int i = 0; i < watched.length; i++) {
        float value = values[p][watched[i]];
        change += (value - seen[p][i]) * (value - seen[p][i]);
        norm += value * value;
        seen[p][i] = value;
      }
    }
    double size = Math.sqrt(norm);
    return Math.sqrt(change)
        <= parameters
            .find(SelectiveMethod.TOLERANCE)
            .map(epsilon -> epsilon * size)
            .orElse(SETTLED * sigma * Math.sqrt((double) values.length * watched.length));
  }
}
