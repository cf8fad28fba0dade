package dev.quell.method.temporal.fixedpoint;

import dev.quell.image.BytePlane;
import dev.quell.image.Plane;
import dev.quell.method.temporal.blend.CellBlend;
import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.method.temporal.state.PriorVariance;
import dev.quell.method.temporal.state.VarianceMaps;
import dev.quell.motion.MotionField;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import dev.quell.transform.dct.PatchGrid;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The filter for one plane of bytes, with its running average. */
public final class Int16Filter {
  private static final int BAND_ROWS = 64;

  private final Workers workers;
  private final Int16Plane average;
  private final Int16Plane prior;
  private final MotionField motion;
  private final PriorVariance priorVariance;
  private final VarianceMaps maps;
  private final CoefficientNoise noise = new CoefficientNoise();
  private final List<WorkerScratch> scratch;

  /** One worker's scratch. */
  private record WorkerScratch(Int16Warp warp, Int16Cells cells, Int16Shrinker shrinker) {}

  public Int16Filter(BytePlane shape, Workers workers) {
    this.workers = workers;
    int width = shape.width();
    int height = shape.height();
    average = new Int16Plane(width, height);
    prior = new Int16Plane(width, height);
    motion = new MotionField(width, height, Int16Warp.BLOCK);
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
        Stream.generate(
                () ->
                    new WorkerScratch(
                        new Int16Warp(),
                        new Int16Cells(grid, shape, prior, average),
                        new Int16Shrinker(width)))
            .limit(workers.threads())
            .toList();
  }

  /** Takes a plane into the average, which starts afresh if there is no motion to follow. */
  public void add(BytePlane noisy, @Nullable MotionField toAverage, PlaneNoise planeNoise) {
    noise.set(planeNoise, 0);
    if (toAverage == null) {
      priorVariance.forget();
      Arrays.fill(prior.data, (short) 0);
    } else {
      motion.resample(toAverage);
      workers.forBands(
          average.height,
          Int16Warp.BLOCK,
          (from, to, worker) ->
              scratch.get(worker).warp().apply(average, motion, prior, from / Int16Warp.BLOCK));
      priorVariance.follow(maps.blend(), motion, workers);
    }
    workers.forBands(
        maps.residualVariance().rows,
        CellBlend.BAND_ROWS,
        (from, to, worker) ->
            scratch.get(worker).cells().run(noisy, planeNoise.sigma(), maps, noise, from, to));
    average.finish();
  }

  /** Writes the means of the average's squares of 4x4 samples. */
  public void readQuarter(Plane means) {
    average.readQuarter(means);
  }

  /** Adds a smooth correction of half the size to the average. */
  public void addHalf(Plane correction) {
    average.addHalf(correction);
  }

  /** Writes the average without the noise that is left in it. */
  public void shrink(PlaneNoise planeNoise, boolean luma, boolean dither, BytePlane clean) {
    PatchThresholds limits = new PatchThresholds(planeNoise, luma);
    workers.forBands(
        average.height,
        BAND_ROWS,
        (from, to, worker) ->
            scratch
                .get(worker)
                .shrinker()
                .shrink(average, maps.residualVariance(), limits, dither, clean, from, to));
  }
}
