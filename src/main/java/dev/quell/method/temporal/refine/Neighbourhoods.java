package dev.quell.method.temporal.refine;

import dev.quell.network.RowCache;

/** Where some rows start in a cache, each with a row above it and one below. */
final class Neighbourhoods {
  private static final int[] ACROSS = {1, 0, 1, -1};

  final int[] above;
  final int[] here;
  final int[] below;

  Neighbourhoods(int count) {
    above = new int[count];
    here = new int[count];
    below = new int[count];
  }

  /** Makes entry {@code n} the channel at {@code offset} of row y, and of those so far from it. */
  void set(int n, RowCache rows, int y, int spacing, int offset) {
    above[n] = rows.row(y - spacing) + offset;
    here[n] = rows.row(y) + offset;
    below[n] = rows.row(y + spacing) + offset;
  }

  /** Where the samples start that lie so far ahead of an entry's: across, down, or diagonally. */
  int ahead(int n, int direction, int spacing) {
    return (direction == 0 ? here[n] : below[n]) + ACROSS[direction] * spacing;
  }

  int behind(int n, int direction, int spacing) {
    return (direction == 0 ? here[n] : above[n]) - ACROSS[direction] * spacing;
  }
}
