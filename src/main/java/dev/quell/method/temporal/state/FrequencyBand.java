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

  /** This band's weight in the mismatch of the whole patch. */
  public final float weight;

  /** How far its error may pass the expected one by chance: further, for fewer coefficients. */
  public final float margin;

  /** The weight of this band's own excess error in the prior's variance. */
  public final float ownWeight;

  /** The weight of the whole patch's mismatch in the prior's variance. */
  public final float sharedWeight;

  FrequencyBand(
      int lowestOrder,
      int highestOrder,
      float weight,
      float margin,
      float ownWeight,
      float sharedWeight) {
    runs =
        IntStream.range(0, Dct.COEFFICIENTS)
            .filter(k -> Dct.order(k) >= lowestOrder && Dct.order(k) <= highestOrder)
            .map(Tile::run)
            .toArray();
    this.weight = weight;
    this.margin = margin;
    this.ownWeight = ownWeight;
    this.sharedWeight = sharedWeight;
  }
}
