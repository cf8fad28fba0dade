package dev.quell.scan.linear;

import dev.quell.scan.core.Point;
import dev.quell.scan.core.SimilarityTransform;
import dev.quell.scan.core.StructureTensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds the areas whose edges all run one way, as those of 1D and PDF417 codes do. */
final class BarFields {
  /** The share of a neighbourhood's gradient energy that must have one direction. */
  private static final float LEAST_COHERENCE = 0.2f;

  /** Fainter than one edge of two levels in each cell is blank. */
  private static final float LEAST_STRENGTH = 9 * 4 * StructureTensor.SIDE;

  /** A field ends where its edges' energy is less than this share of that at its best. */
  private static final float FADED = 0.12f;

  /** The cosine of twice the 20 degrees by which a field's bars may differ. */
  private static final float PARALLEL = 0.77f;

  /** The shortest code has 51 modules. */
  private static final int LEAST_LENGTH = 5 * StructureTensor.SIDE;

  private float[] straight = new float[0];
  private float[] diagonal = new float[0];
  private float[] strength = new float[0];
  private long[] seeds = new long[0];
  private int[] members = new int[0];

  /**
   * A rectangle of bars.
   *
   * @param axes its own grid in the image: x runs across the bars, and (0, 0) is a corner
   * @param weight the sum of its cells' directed contrast
   */
  record BarField(SimilarityTransform axes, double length, double height, double weight) {}

  /** The fields of an image, the likeliest first. */
  List<BarField> find(StructureTensor cells) {
    List<BarField> fields = new ArrayList<>();
    for (int rank = rankSeeds(cells) - 1; rank >= 0; rank--) {
      int seed = (int) seeds[rank];
      if (strength[seed] > 0) {
        BarField field = enclose(cells, grow(cells, seed));
        if (field.length() >= LEAST_LENGTH) {
          fields.add(field);
        }
      }
    }
    fields.sort(Comparator.comparingDouble(field -> -field.weight()));
    return fields;
  }

  /** Pools each cell with its neighbours, and sorts those that have a direction by strength. */
  private int rankSeeds(StructureTensor cells) {
    straight = cells.zeroed(straight);
    diagonal = cells.zeroed(diagonal);
    strength = cells.zeroed(strength);
    if (seeds.length < cells.count()) {
      seeds = new long[cells.count()];
      members = new int[cells.count()];
    }
    int count = 0;
    for (int cell = 0; cell < cells.count(); cell++) {
      int column = cell % cells.columns();
      int row = cell / cells.columns();
      float energy = 0;
      for (int y = Math.max(0, row - 1); y < Math.min(cells.rows(), row + 2); y++) {
        for (int x = Math.max(0, column - 1); x < Math.min(cells.columns(), column + 2); x++) {
          straight[cell] += cells.straight(cells.index(x, y));
          diagonal[cell] += cells.diagonal(cells.index(x, y));
          energy += cells.energy(cells.index(x, y));
        }
      }
      float directed = magnitude(cell);
      if (directed > LEAST_STRENGTH && directed > LEAST_COHERENCE * energy) {
        strength[cell] = directed;
        seeds[count++] = (long) Float.floatToRawIntBits(directed) << 32 | cell;
      }
    }
    Arrays.sort(seeds, 0, count);
    return count;
  }

  /** Gathers the cells that continue a seed's bars, and takes them out of the search. */
  private int grow(StructureTensor cells, int seed) {
    float least = FADED * strength[seed];
    float seedStraight = straight[seed] / strength[seed];
    float seedDiagonal = diagonal[seed] / strength[seed];
    members[0] = seed;
    strength[seed] = 0;
    int count = 1;
    for (int done = 0; done < count; done++) {
      int column = members[done] % cells.columns();
      int row = members[done] / cells.columns();
      for (int y = Math.max(0, row - 1); y < Math.min(cells.rows(), row + 2); y++) {
        for (int x = Math.max(0, column - 1); x < Math.min(cells.columns(), column + 2); x++) {
          int cell = cells.index(x, y);
          float along = straight[cell] * seedStraight + diagonal[cell] * seedDiagonal;
          if (strength[cell] > least && along > PARALLEL * strength[cell]) {
            strength[cell] = 0;
            members[count++] = cell;
          }
        }
      }
    }
    return count;
  }

  private BarField enclose(StructureTensor cells, int count) {
    double sumStraight = 0;
    double sumDiagonal = 0;
    double weight = 0;
    for (int i = 0; i < count; i++) {
      sumStraight += straight[members[i]];
      sumDiagonal += diagonal[members[i]];
      weight += Math.sqrt(magnitude(members[i]));
    }
    double angle = Math.atan2(sumDiagonal, sumStraight) / 2;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double left = Double.MAX_VALUE;
    double top = Double.MAX_VALUE;
    double right = -Double.MAX_VALUE;
    double bottom = -Double.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      int row = members[i] / cells.columns();
      double x = (members[i] % cells.columns() + 0.5) * StructureTensor.SIDE;
      double y = (row + 0.5) * StructureTensor.SIDE;
      left = Math.min(left, x * cos + y * sin);
      right = Math.max(right, x * cos + y * sin);
      top = Math.min(top, y * cos - x * sin);
      bottom = Math.max(bottom, y * cos - x * sin);
    }
    double half = StructureTensor.SIDE / 2.0;
    Point corner = new SimilarityTransform(new Point(0, 0), cos, sin).map(left - half, top - half);
    return new BarField(
        new SimilarityTransform(corner, cos, sin),
        right - left + 2 * half,
        bottom - top + 2 * half,
        weight);
  }

  private float magnitude(int cell) {
    return (float) Math.sqrt(straight[cell] * straight[cell] + diagonal[cell] * diagonal[cell]);
  }
}
