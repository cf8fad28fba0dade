package dev.quell.method.temporal.shrink;

import dev.quell.image.Plane;
import dev.quell.image.Scaling;
import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.support.Workers;
import dev.quell.transform.dct.PatchGrid;
import dev.quell.transform.dct.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Removes the noise that is left in an average, in 8x8 DCT patches 4 samples apart. For a
 * coefficient c with residual noise variance n:
 *
 * <pre>
 * pilot  = c if c² ≥ 7 n, and otherwise 0
 * result = c q² / (q² + 1.1 n)
 * </pre>
 *
 * <p>Here q is the pilot picture's coefficient on a shifted grid, where its errors differ. Each
 * patch keeps its mean. Several Wiener passes, on different grids, are averaged.
 */
public final class ShrinkStage {
  /** The Wiener passes' grids, as far from the blend's and from each other as they can be. */
  private static final int[][] WIENER_SHIFTS = {{0, 0}, {1, 3}, {3, 1}, {0, 2}};

  public static final int MAX_WIENER_PASSES = WIENER_SHIFTS.length;

  private final Workers workers;
  private final List<Shrinker> shrinkers;
  private final Scaling scaling;
  private final List<List<Tile>> bands;
  private final List<List<List<Tile>>> wienerBands;

  /** For the planes of a grid, with one shrinker for each worker. */
  public ShrinkStage(
      PatchGrid grid,
      int wienerPasses,
      List<Shrinker> shrinkers,
      Scaling scaling,
      Workers workers) {
    this.workers = workers;
    this.shrinkers = shrinkers;
    this.scaling = scaling;
    bands = grid.bands(0, workers.threads());
    wienerBands =
        Arrays.stream(WIENER_SHIFTS)
            .limit(wienerPasses)
            .map(
                shift ->
                    new PatchGrid(grid.width(), grid.height(), shift[0], shift[1])
                        .bands(0, workers.threads()))
            .toList();
  }

  /** Writes the pilot. */
  public void threshold(Plane average, PatchMap residual, CoefficientNoise noise, Plane pilot) {
    workers.forEach(
        bands.size(),
        (n, worker) ->
            shrinkers.get(worker).threshold(average, residual, noise, pilot, bands.get(n)));
  }

  /** Writes the mean of the Wiener passes to {@code clean}, and may overwrite {@code spare}. */
  public void wiener(
      Plane average,
      Plane pilot,
      PatchMap residual,
      CoefficientNoise noise,
      Plane clean,
      Supplier<Plane> spare) {
    for (int pass = 0; pass < wienerBands.size(); pass++) {
      List<List<Tile>> shifted = wienerBands.get(pass);
      Plane target = pass == 0 ? clean : spare.get();
      workers.forEach(
          shifted.size(),
          (n, worker) ->
              shrinkers
                  .get(worker)
                  .wiener(average, pilot, residual, noise, target, shifted.get(n)));
      if (pass > 0) {
        scaling.mix(target, 1f / (pass + 1), clean, pass / (pass + 1f));
      }
    }
  }
}
