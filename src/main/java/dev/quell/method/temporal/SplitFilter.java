package dev.quell.method.temporal;

import dev.quell.image.BytePlane;
import dev.quell.motion.MotionField;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import dev.quell.transform.dct.PatchGrid;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The filter for one plane of bytes, with its running average. */
final class SplitFilter {
  private static final int BAND_ROWS = 64;

  private final Workers workers;
  private final SplitPlane average;
  private final SplitPlane prior;
  private final MotionField motion;
  private final PriorShares priorShares;
  private final Shares shares;
  private final CoefficientNoise noise = new CoefficientNoise();
  private final List<Hand> hands;

  /** One worker's scratch. */
  private record Hand(SplitWarp warp, SplitCells cells, SplitShrinker shrinker) {}

  SplitFilter(BytePlane shape, Workers workers) {
    this.workers = workers;
    int width = shape.width();
    int height = shape.height();
    average = new SplitPlane(width, height);
    prior = new SplitPlane(width, height);
    motion = new MotionField(width, height, SplitWarp.BLOCK);
    PatchGrid grid = ScaleFilter.gridFor(width, height);
    priorShares = new PriorShares(grid, 1);
    shares =
        new Shares(
            new PatchMap(grid, 1, 1),
            priorShares.share,
            priorShares.warpDoubt,
            new PatchMap(grid, 1, 1),
            new PatchMap(grid, 1, 1));
    hands =
        Stream.generate(
                () ->
                    new Hand(
                        new SplitWarp(),
                        new SplitCells(grid, shape, prior, average),
                        new SplitShrinker(width)))
            .limit(workers.threads())
            .toList();
  }

  /** Takes a plane into the average, which starts afresh if there is no motion to follow. */
  void add(BytePlane noisy, @Nullable MotionField toAverage, PlaneNoise planeNoise) {
    noise.set(planeNoise, 0);
    if (toAverage == null) {
      priorShares.forget();
      Arrays.fill(prior.data, (short) 0);
    } else {
      motion.resample(toAverage);
      workers.forBands(
          average.height,
          SplitWarp.BLOCK,
          (from, to, worker) ->
              hands.get(worker).warp().apply(average, motion, prior, from / SplitWarp.BLOCK));
      priorShares.follow(shares.blend(), motion, workers);
    }
    workers.forBands(
        shares.left().rows,
        CellFusion.BAND_ROWS,
        (from, to, worker) ->
            hands.get(worker).cells().run(noisy, planeNoise.sigma(), shares, noise, from, to));
    average.finish();
  }

  /** Writes the average without the noise that is left in it. */
  void shrink(PlaneNoise planeNoise, boolean dither, BytePlane clean) {
    PatchLimits limits = new PatchLimits(planeNoise);
    workers.forBands(
        average.height,
        BAND_ROWS,
        (from, to, worker) ->
            hands
                .get(worker)
                .shrinker()
                .shrink(average, shares.left(), limits, dither, clean, from, to));
  }
}
