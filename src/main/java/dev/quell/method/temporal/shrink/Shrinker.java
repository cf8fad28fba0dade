package dev.quell.method.temporal.shrink;

import dev.quell.image.Plane;
import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.FrequencyBand;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.transform.dct.Analyser;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.RowScratch;
import dev.quell.transform.dct.Synthesiser;
import dev.quell.transform.dct.Tile;
import java.util.ArrayList;
import java.util.List;

/**
 * One worker's spatial passes over a band of tiles. It goes across the whole band a row at a time,
 * since memory gives whole rows several times faster than pieces of them. Within a tile it takes
 * one horizontal frequency at a time, whose coefficients stay in the nearest cache.
 */
public final class Shrinker {
  private static final ShrinkKernels KERNELS = ShrinkKernels.best();

  /** Where each run finds its noise, if a map has one layer, and if it has one for each band. */
  private static final int[] ALIKE = new int[Dct.COEFFICIENTS];

  private static final int[] BY_BAND = new int[Dct.COEFFICIENTS];

  static {
    for (FrequencyBand band : FrequencyBand.ALL) {
      for (int run : band.runs) {
        BY_BAND[run] = band.ordinal() * Tile.RUN;
      }
    }
  }

  private final RowScratch scratch = new RowScratch();
  private final List<Column> columns = new ArrayList<>();
  private final float[] coefficients = new float[Dct.SIZE * Tile.RUN];
  private final float[] guide = new float[Dct.SIZE * Tile.RUN];
  private final float[] variances = new float[FrequencyBand.ALL.length * Tile.RUN];

  private record Column(Analyser source, Analyser pilot, Synthesiser target) {}

  /** A hard threshold, on the map's grid. Of several layers, the middle one stands for all. */
  void threshold(
      Plane blend,
      PatchMap residualVariance,
      CoefficientNoise noise,
      Plane target,
      List<Tile> band) {
    start(blend, target, band);
    for (int row = band.get(0).top(); row <= band.get(0).bottom(); row++) {
      for (int n = 0; n < band.size(); n++) {
        Tile tile = band.get(n);
        Column column = columns.get(n);
        int at = residualVariance.index(residualVariance.layers / 2, row, tile.left());
        for (int across = 0; across < Dct.SIZE; across++) {
          column.source().next(coefficients, across, across + 1);
          KERNELS.threshold(
              coefficients, across, noise.detailSpectrum, residualVariance.data, at, tile.lanes());
          column.target().add(coefficients, across, across + 1);
        }
      }
    }
  }

  /** A Wiener filter, on a grid that is offset from the pilot's, so that their errors differ. */
  void wiener(
      Plane blend,
      Plane pilot,
      PatchMap residualVariance,
      CoefficientNoise noise,
      Plane target,
      List<Tile> band) {
    start(blend, target, band);
    for (int n = 0; n < band.size(); n++) {
      columns.get(n).pilot().start(pilot, band.get(n));
    }
    for (int row = band.get(0).top(); row <= band.get(0).bottom(); row++) {
      for (int n = 0; n < band.size(); n++) {
        wienerRow(
            columns.get(n),
            band.get(n),
            residualVariance,
            Math.min(row, residualVariance.rows - 1),
            noise);
      }
    }
  }

  private void wienerRow(
      Column column, Tile tile, PatchMap residualVariance, int row, CoefficientNoise noise) {
    for (int layer = 0; layer < residualVariance.layers; layer++) {
      int at = residualVariance.index(layer, row, tile.left());
      KERNELS.between(residualVariance, at, variances, layer * Tile.RUN, tile.lanes());
    }
    int[] varianceAt = residualVariance.layers > 1 ? BY_BAND : ALIKE;
    for (int across = 0; across < Dct.SIZE; across++) {
      column.source().next(coefficients, across, across + 1);
      column.pilot().next(guide, across, across + 1);
      KERNELS.wiener(
          coefficients, guide, across, noise.detailSpectrum, variances, varianceAt, tile.lanes());
      column.target().add(coefficients, across, across + 1);
    }
  }

  private void start(Plane source, Plane target, List<Tile> band) {
    while (columns.size() < band.size()) {
      columns.add(
          new Column(new Analyser(scratch), new Analyser(scratch), new Synthesiser(scratch)));
    }
    for (int n = 0; n < band.size(); n++) {
      columns.get(n).source().start(source, band.get(n));
      columns.get(n).target().start(target, band.get(n));
    }
  }
}
