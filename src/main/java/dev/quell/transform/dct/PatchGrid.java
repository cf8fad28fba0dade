package dev.quell.transform.dct;

import dev.quell.support.Simd;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the patches of a plane lie. Patch (0, 0) starts 4 samples plus the shift outside the plane,
 * whose border is mirrored, so that every sample lies in four patches.
 */
public record PatchGrid(int width, int height, int shiftX, int shiftY) {
  /** The most patches across a tile: its rows of coefficients then stay in the nearest caches. */
  public static final int MAX_LANES = 64;

  private static final int MIN_TILE_ROWS = 8, MAX_TILE_ROWS = 48;

  public int columns() {
    return (width + shiftX + Dct.STEP - 1) / Dct.STEP + 1;
  }

  public int rows() {
    return (height + shiftY + Dct.STEP - 1) / Dct.STEP + 1;
  }

  /** The first sample column of a column of patches. */
  public int left(int column) {
    return Dct.STEP * (column - 1) - shiftX;
  }

  /** The first sample row of a row of patches. */
  public int top(int row) {
    return Dct.STEP * (row - 1) - shiftY;
  }

  /**
   * Cuts the grid into tiles that each finish their own samples, and so share their outermost
   * patches with the next.
   *
   * @param halo how many more patches a tile looks at on each side
   */
  public List<Tile> tiles(int halo) {
    return bands(halo, 1).stream().flatMap(List::stream).toList();
  }

  /**
   * Such tiles, in bands across the plane, and in lower ones for more threads. A sample is the same
   * wherever they are cut, but each cut costs a row of patches.
   */
  public List<List<Tile>> bands(int halo, int threads) {
    // One lane is lost to the shared patch, and one to the right half of the last patch.
    int across = MAX_LANES - 2 - 2 * halo;
    // An even number divides well among cores.
    int fewest = rows() < MAX_TILE_ROWS / 2 ? 1 : 2 * ((rows() - 2) / (2 * MAX_TILE_ROWS) + 1);
    int bands = Math.max(fewest, Math.min(threads, rows() / MIN_TILE_ROWS));
    List<List<Tile>> result = new ArrayList<>();
    for (int band = 0; band < bands; band++) {
      List<Tile> tiles = new ArrayList<>();
      result.add(tiles);
      int top = band * (rows() - 1) / bands;
      int bottom = (band + 1) * (rows() - 1) / bands;
      for (int left = 0; left < columns() - 1; left += across) {
        int right = Math.min(columns() - 1, left + across);
        tiles.add(
            new Tile(
                this, left, right, top, bottom, halo, Simd.padded(right - left + 2 + 2 * halo)));
      }
    }
    return result;
  }
}
