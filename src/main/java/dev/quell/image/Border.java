package dev.quell.image;

/** Which sample stands in for one outside a line. */
public final class Border {
  private Border() {}

  /** Reflects about the edge, repeating the edge sample: ... 1 0 | 0 1 ... Any distance works. */
  public static int mirror(int index, int length) {
    if (index >= 0 && index < length) {
      return index;
    }
    if (index >= -length && index < 2 * length) {
      return index < 0 ? -1 - index : 2 * length - 1 - index;
    }
    int folded = Math.floorMod(index, 2 * length);
    return folded < length ? folded : 2 * length - 1 - folded;
  }

  public static int clamp(int index, int length) {
    return Math.max(0, Math.min(length - 1, index));
  }
}
