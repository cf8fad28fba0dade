package dev.quell.method.temporal.state;

import dev.quell.image.Border;
import dev.quell.support.Simd;
import dev.quell.transform.dct.PatchGrid;
import dev.quell.transform.dct.Tile;
import java.util.Arrays;

/** Numbers for each patch of a grid, with a rim that a tile's halo and padding can read. */
public final class PatchMap {
  public final int layers;
  public final int columns;
  public final int rows;
  public final int stride;
  public final float[] data;

  public PatchMap(PatchGrid grid, int layers, float value) {
    this.layers = layers;
    columns = grid.columns();
    rows = grid.rows();
    stride = columns + 2 + Simd.MAX_LANES;
    data = new float[layers * (rows + 2) * stride];
    Arrays.fill(data, value);
  }

  /** The patches of a plane's maps. They start 2 samples out, to stay off a codec's 8x8 grid. */
  public static PatchGrid gridFor(int width, int height) {
    return new PatchGrid(width, height, 2, 2);
  }

  public int index(int layer, int row, int column) {
    return (layer * (rows + 2) + row + 1) * stride + column + 1;
  }

  /**
   * Stores the lanes of a tile's row that no other tile stores, and repeats the last column and row
   * into the rim.
   */
  public void store(int layer, Tile tile, int row, float[] lanes) {
    boolean lastRow = row == rows - 1;
    if (row == tile.bottom() && !lastRow) {
      return;
    }
    boolean lastColumn = tile.right() == columns - 1;
    int count = tile.right() - tile.left() + (lastColumn ? 1 : 0);
    int at = index(layer, row, tile.left());
    System.arraycopy(lanes, tile.halo(), data, at, count);
    if (lastColumn) {
      data[at + count] = data[at + count - 1];
      count++;
    }
    if (lastRow) {
      System.arraycopy(data, at, data, at + stride, count);
    }
  }

  /**
   * Fills columns {@code first} up to {@code end} of a row from some patches away in another map.
   */
  void take(PatchMap source, int row, int first, int end, int across, int down) {
    for (int layer = 0; layer < layers; layer++) {
      int from = index(layer, Border.clamp(row + down, rows), 0);
      int to = index(layer, row, 0);
      if (first + across >= 0 && end + across <= columns) {
        System.arraycopy(source.data, from + first + across, data, to + first, end - first);
      } else {
        for (int column = first; column < end; column++) {
          data[to + column] = source.data[from + Border.clamp(column + across, columns)];
        }
      }
    }
  }
}
