package dev.quell.method.temporal.state;

import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.Tile;
import java.util.stream.IntStream;

/**
 * A ring of frequencies that share their statistics. Each has its own record of the noise left in
 * the average, so a change of light does not cost the history of the detail, nor the reverse.
 */
public enum FrequencyBand {
  MEAN(0, 0, 0.04f, 2.0f, 0.3f, 0.4f),
  LOW(1, 2, 0.25f, 1.4f, 0.4f, 0.4f),
  MIDDLE(3, 5, 0.35f, 1.2f, 0.4f, 0.3f),
  HIGH(6, 14, 0.36f, 1.1f, 0.4f, 0.2f);

  public static final FrequencyBand[] ALL = values();

  /** The runs of its coefficients in a row of patches. */
  public final int[] runs;

  /** Its part in the mismatch of the patch as a whole. */
  public final float weight;

  /** How far its error may pass the expected one by chance: further, for fewer coefficients. */
  public final float margin;

  /** How much of its own excess error counts against the history. */
  public final float ownDoubt;

  /** How much of the whole patch's mismatch does. */
  public final float sharedDoubt;

  FrequencyBand(
      int lowestOrder,
      int highestOrder,
      float weight,
      float margin,
      float ownDoubt,
      float sharedDoubt) {
    runs =
        IntStream.range(0, Dct.COEFFICIENTS)
            .filter(k -> Dct.order(k) >= lowestOrder && Dct.order(k) <= highestOrder)
            .map(Tile::run)
            .toArray();
    this.weight = weight;
    this.margin = margin;
    this.ownDoubt = ownDoubt;
    this.sharedDoubt = sharedDoubt;
  }
}
