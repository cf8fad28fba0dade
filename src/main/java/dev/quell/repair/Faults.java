package dev.quell.repair;

/**
 * How much of each fault was found. Levels are standard deviations on the 0-255 scale.
 *
 * @param hotPixels how many there are
 * @param rowBands the level of the rows' offsets
 * @param columnBands the level of the columns' offsets
 * @param specks how many plain specks, scratches and dropouts a typical frame has
 * @param flicker the level of the swings in brightness
 */
public record Faults(
    int hotPixels, double rowBands, double columnBands, double specks, double flicker) {
  public static final Faults NONE = new Faults(0, 0, 0, 0, 0);

  /** The greater of each figure. */
  Faults max(Faults other) {
    return new Faults(
        Math.max(hotPixels, other.hotPixels),
        Math.max(rowBands, other.rowBands),
        Math.max(columnBands, other.columnBands),
        Math.max(specks, other.specks),
        Math.max(flicker, other.flicker));
  }
}
