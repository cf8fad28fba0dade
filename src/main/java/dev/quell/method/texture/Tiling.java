package dev.quell.method.texture;

import dev.quell.transform.PeriodicGrid;

/** Covers one axis of a plane with overlapping tiles of one length, which fade into each other. */
final class Tiling {
  /** With its margins this fills a grid of 1024, which bounds the memory of the transforms. */
  static final int LONGEST = 960;

  /** The fade lies in the middle of the overlap, away from what the tiles' mirrors disturb. */
  private static final int LEAST_OVERLAP = 48;

  private static final int FADE = 24;

  /** Tiles this short are mostly margin. */
  private static final int SHORTEST = 256;

  private final int length;
  private final int count;

  /** Takes the number of tiles whose padded lengths add up to the least. */
  Tiling(int length) {
    this.length = length;
    int best = 1;
    while (tileLength(best) > LONGEST) {
      best++;
    }
    for (int more = best + 1; best > 1 && tileLength(more) >= SHORTEST; more++) {
      if (cost(more) < cost(best)) {
        best = more;
      }
    }
    count = best;
  }

  int count() {
    return count;
  }

  int tileLength() {
    return tileLength(count);
  }

  int origin(int tile) {
    return tile == 0 ? 0 : (int) ((long) tile * (length - tileLength()) / (count - 1));
  }

  /** A tile's share in each of its samples. At any place the tiles' shares add up to 1. */
  float[] shares(int tile) {
    float[] shares = new float[tileLength()];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = fadedIn(tile, origin(tile) + i) - fadedIn(tile + 1, origin(tile) + i);
    }
    return shares;
  }

  /** How far a tile has taken over from the one before. */
  private float fadedIn(int tile, int position) {
    if (tile == 0 || tile == count) {
      return tile == 0 ? 1 : 0;
    }
    int middle = (origin(tile) + origin(tile - 1) + tileLength()) / 2;
    return Math.max(0, Math.min(1, 0.5f + (position - middle + 0.5f) / FADE));
  }

  private int tileLength(int tiles) {
    return (length + (tiles - 1) * LEAST_OVERLAP + tiles - 1) / tiles;
  }

  private int cost(int tiles) {
    return tiles * PeriodicGrid.paddedLength(tileLength(tiles));
  }
}
