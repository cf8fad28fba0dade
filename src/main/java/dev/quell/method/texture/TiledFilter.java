package dev.quell.method.texture;

import dev.quell.image.Plane;
import dev.quell.method.texture.TileFilter.Effort;
import dev.quell.noise.PlaneNoise;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a filter over planes of one size a tile at a time, in memory that the size does not raise.
 */
final class TiledFilter {
  private final Tiling across;
  private final Tiling down;
  private final float[][] sharesAcross;
  private final float[][] sharesDown;
  private final TileFilter filter;
  private final Plane noisyTile;
  private final Plane previousTile;
  private final Plane cleanTile;

  TiledFilter(int width, int height, TileFilter.Factory factory) {
    across = new Tiling(width);
    down = new Tiling(height);
    sharesAcross = allShares(across);
    sharesDown = allShares(down);
    filter = factory.plan(across.tileLength(), down.tileLength());
    noisyTile = new Plane(across.tileLength(), down.tileLength());
    previousTile = noisyTile.copy();
    cleanTile = noisyTile.copy();
  }

  /** Filters a plane, starting from the previous frame's result if there is one. */
  Effort apply(Plane noisy, PlaneNoise noise, @Nullable Plane previous, Plane clean) {
    Stabilizer stabilizer = new Stabilizer(noise);
    Arrays.fill(clean.data(), 0);
    Effort effort = Effort.NONE;
    for (int row = 0; row < down.count(); row++) {
      for (int column = 0; column < across.count(); column++) {
        cut(noisy, across.origin(column), down.origin(row), noisyTile);
        double mean = mean(noisyTile);
        stabilizer.apply(noisyTile);
        Plane start = null;
        if (previous != null) {
          start = previousTile;
          cut(previous, across.origin(column), down.origin(row), start);
          stabilizer.apply(start);
        }
        effort = effort.and(filter.resume(noisyTile, noise, start, cleanTile));
        stabilizer.undo(cleanTile);
        // The mirrors, the tone curve and a warm start each move the mean a little.
        blend(column, row, (float) (mean - mean(cleanTile)), clean);
      }
    }
    return effort;
  }

  /** Fills a tile from a place in a plane. */
  static void cut(Plane plane, int left, int top, Plane tile) {
    for (int y = 0; y < tile.height(); y++) {
      int from = (top + y) * plane.width() + left;
      System.arraycopy(plane.data(), from, tile.data(), y * tile.width(), tile.width());
    }
  }

  private void blend(int column, int row, float offset, Plane clean) {
    float[] shares = sharesAcross[column];
    float[] source = cleanTile.data();
    float[] target = clean.data();
    for (int y = 0; y < cleanTile.height(); y++) {
      int to = (down.origin(row) + y) * clean.width() + across.origin(column);
      float rowShare = sharesDown[row][y];
      for (int x = 0; x < shares.length; x++) {
        target[to + x] += rowShare * shares[x] * (source[y * shares.length + x] + offset);
      }
    }
  }

  private static float[][] allShares(Tiling tiling) {
    return IntStream.range(0, tiling.count()).mapToObj(tiling::shares).toArray(float[][]::new);
  }

  private static double mean(Plane plane) {
    double sum = 0;
    for (float sample : plane.data()) {
      sum += sample;
    }
    return sum / plane.data().length;
  }
}
