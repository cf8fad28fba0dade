package dev.quell.method.temporal;

import dev.quell.image.Plane;
import dev.quell.transform.dct.Analyser;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.Synthesiser;
import dev.quell.transform.dct.Tile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One worker's spatial passes over a band of tiles. It goes across the whole band a row at a time,
 * since memory gives whole rows several times faster than pieces of them.
 */
final class Shrinker {
  private static final ShrinkKernels KERNELS = ShrinkKernels.best();

  /** Every run but the mean's. */
  private static final int[] DETAIL = IntStream.range(1, Dct.COEFFICIENTS).toArray();

  private final List<Column> columns =
      new ArrayList<>(List.of(new Column(new Analyser(), new Analyser(), new Synthesiser())));
  private final float[] coefficients = Tile.newCoefficients();
  private final float[] guide = Tile.newCoefficients();

  private record Column(Analyser source, Analyser pilot, Synthesiser target) {}

  /** A hard threshold, on the grid of a map that has one layer. */
  void threshold(
      Plane blend, PatchMap left, CoefficientNoise noise, Plane target, List<Tile> band) {
    start(blend, target, band);
    for (int row = band.get(0).top(); row <= band.get(0).bottom(); row++) {
      for (int n = 0; n < band.size(); n++) {
        Tile tile = band.get(n);
        columns.get(n).source().next(coefficients);
        KERNELS.threshold(coefficients, left, left.index(0, row, tile.left()), noise, tile.lanes());
        columns.get(n).target().add(coefficients);
      }
    }
  }

  /** A Wiener filter, on a grid that is offset from the pilot's, so that their errors differ. */
  void wiener(
      Plane blend,
      Plane pilot,
      PatchMap left,
      CoefficientNoise noise,
      Plane target,
      List<Tile> band) {
    start(blend, target, band);
    for (int n = 0; n < band.size(); n++) {
      columns.get(n).pilot().start(pilot, band.get(n));
    }
    for (int row = band.get(0).top(); row <= band.get(0).bottom(); row++) {
      for (int n = 0; n < band.size(); n++) {
        Tile tile = band.get(n);
        columns.get(n).source().next(coefficients);
        columns.get(n).pilot().next(guide);
        for (int layer = left.layers > 1 ? 1 : 0; layer < left.layers; layer++) {
          int[] runs = left.layers > 1 ? Band.ALL[layer].runs : DETAIL;
          KERNELS.wiener(
              coefficients,
              guide,
              runs,
              left,
              left.index(layer, Math.min(row, left.rows - 1), tile.left()),
              noise,
              tile.lanes());
        }
        columns.get(n).target().add(coefficients);
      }
    }
  }

  private void start(Plane source, Plane target, List<Tile> band) {
    Column first = columns.get(0);
    while (columns.size() < band.size()) {
      columns.add(
          new Column(first.source().sibling(), first.source().sibling(), first.target().sibling()));
    }
    for (int n = 0; n < band.size(); n++) {
      columns.get(n).source().start(source, band.get(n));
      columns.get(n).target().start(target, band.get(n));
    }
  }
}
