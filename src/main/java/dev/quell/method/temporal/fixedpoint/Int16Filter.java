package dev.quell.method.temporal.fixedpoint;

import dev.quell.image.Border;
import dev.quell.image.BytePlane;
import dev.quell.image.Plane;
import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.method.temporal.state.PriorVariance;
import dev.quell.method.temporal.state.VarianceMaps;
import dev.quell.motion.MotionField;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Simd;
import dev.quell.support.Workers;
import dev.quell.transform.dct.PatchGrid;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The filter for one plane of bytes, with its running average. */
public final class Int16Filter {
  private static final Int16Kernels KERNELS = Int16Kernels.best();
  private static final int BAND_ROWS = Int16Warp.BAND_ROWS;

  private final Workers workers;
  private final MotionField motion;
  private final PriorVariance priorVariance;
  private final VarianceMaps maps;
  private final CoefficientNoise noise = new CoefficientNoise();
  private final List<WorkerScratch> scratch;
  private Int16Plane average;
  private Int16Plane spare;

  /** One worker's scratch, with three bordered rows of corrections. */
  private record WorkerScratch(
      Int16Warp warp, Int16Cells cells, Int16Shrinker shrinker, float[] corrections) {}

  /**
   * For planes of one shape.
   *
   * @param block the side of the blocks that move as one: {@link Int16Warp#BLOCK}, or half of it
   * @param means where each {@link #add} leaves the plane at a quarter of its size, if wanted
   */
  public Int16Filter(BytePlane shape, int block, @Nullable CellMeans means, Workers workers) {
    this.workers = workers;
    int width = shape.width();
    int height = shape.height();
    average = new Int16Plane(width, height);
    spare = new Int16Plane(width, height);
    motion = new MotionField(width, height, block);
    PatchGrid grid = PatchMap.gridFor(width, height);
    priorVariance = new PriorVariance(grid, 1);
    maps =
        new VarianceMaps(
            new PatchMap(grid, 1, 1),
            priorVariance.relativeVariance,
            priorVariance.warpVariance,
            new PatchMap(grid, 1, 1),
            new PatchMap(grid, 1, 1));
    scratch =
        Stream.generate(() -> new Int16Warp(width))
            .limit(workers.threads())
            .map(
                warp ->
                    new WorkerScratch(
                        warp,
                        new Int16Cells(grid, shape, warp, means),
                        new Int16Shrinker(width),
                        new float[3 * (Simd.padded(width / 4 + 1) + 2)]))
            .toList();
  }

  /** Takes a plane into the average, which starts afresh if there is no motion to follow. */
  public void add(BytePlane noisy, @Nullable MotionField toAverage, PlaneNoise planeNoise) {
    noise.set(planeNoise, 0);
    if (toAverage == null) {
      priorVariance.forget();
    } else {
      motion.resample(toAverage);
      priorVariance.follow(maps.blend(), motion, workers);
    }
    Int16Plane last = average;
    average = spare;
    spare = last;
    workers.forBands(
        average.height,
        BAND_ROWS,
        (from, to, worker) -> {
          scratch.get(worker).warp().start(last, toAverage == null ? null : motion, from);
          scratch.get(worker).cells().run(noisy, planeNoise.sigma(), maps, noise, average, from);
        });
    average.finish();
  }

  /** Adds a smooth enlargement of a correction, which has a quarter of the size, to the average. */
  public void correct(Plane correction) {
    workers.forBands(
        average.height,
        BAND_ROWS,
        (from, to, worker) -> {
          for (int top = from; top < to; top += 4) {
            correctCells(correction, top, scratch.get(worker).corrections());
          }
        });
    average.finish();
  }

  /**
   * Writes the average without the noise that is left in it.
   *
   * @param written is told of each band of the result, while that is still in the cache
   */
  public void shrink(
      PlaneNoise planeNoise, boolean luma, boolean dither, BytePlane clean, Workers.Band written) {
    PatchThresholds limits = new PatchThresholds(planeNoise, luma);
    workers.forBands(
        average.height,
        BAND_ROWS,
        (from, to, worker) -> {
          scratch
              .get(worker)
              .shrinker()
              .shrink(average, maps.residualVariance(), limits, dither, clean, from, to);
          written.run(from, to, worker);
        });
  }

  private void correctCells(Plane correction, int top, float[] rows) {
    int width = correction.width();
    int stride = rows.length / 3;
    for (int n = 0, at = 1; n < 3; n++, at += stride) {
      correction.read(0, Border.clamp(top / 4 + n - 1, correction.height()), rows, at, width);
      rows[at - 1] = rows[at];
      rows[at + width] = rows[at + width - 1];
      rows[at + width + 1] = rows[at + width - 1];
    }
    int cells = (average.width + 3) / 4;
    // What falls below the plane is in the rim, which is written again.
    KERNELS.correct(rows, stride + 1, -stride, average, average.index(0, top), cells);
    KERNELS.correct(rows, stride + 1, stride, average, average.index(0, top + 2), cells);
    for (int y = top; y < Math.min(average.height, top + 4); y++) {
      average.finishRow(y);
    }
  }
}
