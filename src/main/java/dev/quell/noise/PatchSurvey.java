package dev.quell.noise;

import static dev.quell.noise.PlaneNoise.LEVELS;
import static dev.quell.transform.dct.Dct.COEFFICIENTS;

import dev.quell.image.Plane;
import dev.quell.transform.dct.Analyser;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.PatchGrid;
import dev.quell.transform.dct.Tile;
import java.util.Arrays;
import java.util.List;

/**
 * Measures the power of a mosaic's quietest patches, by intensity and frequency. A patch is judged
 * by the ring around it, which shares its content but not its noise: choosing by its own energy
 * would read low.
 */
final class PatchSurvey {
  /** With less than this outside its noiseless parts, the picture is clean. */
  private static final double LEAST_NOISY_SHARE = 0.08;

  /** With less than this changing between frames, the picture is clean and mostly still. */
  private static final double LEAST_CHANGING_SHARE = 0.3;

  /** Two samples off a codec's grid, where a patch would see only quantised zeros. */
  private static final int SHIFT = 2;

  private static final double QUIET_SHARE = 0.2;

  /** Colour is measured where luma is flattest, and of that in the quieter part. */
  private static final double FLAT_LUMA_SHARE = 0.5, GUIDED_QUIET_SHARE = 0.33;

  /** The floor is the power that one patch in this many stays under, in the middle frequencies. */
  private static final int FLOOR_RANK = 300, MIDDLE_FROM = 3, MIDDLE_TO = 9;

  /** Under noise alone, flat patches lie less than this factor above the floor. */
  private static final float FLOOR_DEPTH = 4;

  /** However deep the floor lies, there is this much more noise than it shows. */
  private static final float OVER_FLOOR = 1.3f;

  /** Under noise alone, the quiet patches' rings are within this of the very quietest. */
  private static final float NOISE_SPREAD = 1.5f;

  private static final int FEWEST_CHOSEN = 24;
  private static final int FEWEST_PATCHES = 80;
  private static final double FEW_PATCHES = 40;
  private static final float OUTLIER = 4;
  private static final int BUSY_ORDER = 5;
  private static final int RING = 2;
  private static final byte UNUSED = -1;

  private final Mosaic mosaic;
  private final PatchGrid grid;
  private final List<Tile> tiles;
  private final int columns;
  private final Analyser analyser = new Analyser();
  private final float[][] rowsOfCoefficients;
  private final float[] rowEnergy = new float[PatchGrid.MAX_LANES];
  private final float[] energy;
  private final float[] around;
  private final int[] sorted;
  private final int[] selecting;
  private final byte[] levels;
  private final byte[] chosenLevels;
  private final Noiseless noiseless;
  private final boolean colour;
  private final boolean[] busy;
  private double copiedShare;

  PatchSurvey(Mosaic mosaic, int width, int height, boolean colour) {
    this.colour = colour;
    this.mosaic = mosaic;
    grid = new PatchGrid(width, height, SHIFT, SHIFT);
    tiles = grid.tiles(0);
    columns = grid.columns();
    rowsOfCoefficients =
        new float[tiles.stream().mapToInt(tile -> tile.bottom() - tile.top()).sum()][];
    Arrays.setAll(rowsOfCoefficients, row -> Tile.newCoefficients());
    int patches = columns * grid.rows();
    energy = new float[patches];
    around = new float[patches];
    sorted = new int[patches];
    selecting = new int[patches];
    levels = new byte[patches];
    chosenLevels = new byte[patches];
    busy = new boolean[patches];
    noiseless = new Noiseless(grid);
  }

  /**
   * Leaves out the patches where luma is busy. Colour seldom changes where luma does not, and luma
   * knows nothing of colour's noise, so this choice has no bias. The next picture's patches also
   * take luma's levels, on which colour's noise depends.
   */
  void guideBy(Plane luma) {
    analyse(luma, true);
    System.arraycopy(levels, 0, chosenLevels, 0, levels.length);
    System.arraycopy(energy, 0, around, 0, energy.length);
    float[] limits = new float[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      int count = gather(level);
      limits[level] = count == 0 ? 0 : ranked(count, (int) (FLAT_LUMA_SHARE * count));
    }
    for (int patch = 0; patch < levels.length; patch++) {
      busy[patch] = levels[patch] != UNUSED && energy[patch] > limits[levels[patch]];
    }
  }

  /**
   * Lowers the levels of the last picture's table that hold texture throughout, and returns the
   * share of its power that is left. Noise puts a floor under every patch, so the very smoothest
   * lie only a little below the usual flat ones. In foliage they lie far below, and the further,
   * the less of the rest is noise.
   */
  float discountTexture(PowerTable table) {
    int stored = 0;
    for (Tile tile : tiles) {
      for (int row = tile.top(); row < tile.bottom(); row++, stored++) {
        for (int column = tile.left(); column < tile.right(); column++) {
          around[row * columns + column] = middlePower(stored, column - tile.left());
        }
      }
    }
    double before = 0;
    double after = 0;
    for (int level = 0; level < LEVELS; level++) {
      float usual = table.band(level, MIDDLE_FROM, MIDDLE_TO);
      int count = gather(level);
      // Near black and white, clipping makes patches smooth.
      if (usual > 0 && level > 0 && level < LEVELS - 1) {
        float floor = ranked(count, count / FLOOR_RANK) / usual;
        float share = Math.min(1, floor * Math.max(OVER_FLOOR, FLOOR_DEPTH * FLOOR_DEPTH * floor));
        share = table.isEven(level) ? 1 : share;
        table.scale(level, share);
        before += count;
        after += count * Math.log(Math.max(1e-3, share));
      }
    }
    return before == 0 ? 1 : (float) Math.exp(after / before);
  }

  private float middlePower(int row, int lane) {
    float sum = 0;
    int count = 0;
    for (int k = 1; k < COEFFICIENTS; k++) {
      if (Dct.order(k) >= MIDDLE_FROM && Dct.order(k) <= MIDDLE_TO) {
        float detail = rowsOfCoefficients[row][Tile.at(k) + lane];
        sum += detail * detail / Dct.whiteVariance(k);
        count++;
      }
    }
    return sum / count;
  }

  /** The share of the last difference's patches that were copied, in part or whole. */
  double copiedShare() {
    return copiedShare;
  }

  /** Surveys a picture, whose intensities and noiseless parts also hold for later differences. */
  PowerTable ofPicture(Plane picture, boolean coded) {
    analyse(picture, !colour);
    noiseless.find(picture);
    // A codec leaves smooth blocks amid the noise; elsewhere they show that there is none.
    if (coded || !noiseless.isSmoothlyShaded()) {
      noiseless.exclude(levels, UNUSED, LEAST_NOISY_SHARE);
    }
    System.arraycopy(levels, 0, chosenLevels, 0, levels.length);
    return tabulate();
  }

  /** Surveys the last picture's difference from an earlier one. */
  PowerTable ofDifference(Plane difference) {
    analyse(difference, false);
    System.arraycopy(levels, 0, chosenLevels, 0, levels.length);
    noiseless.find(difference);
    copiedShare = noiseless.exclude(chosenLevels, UNUSED, LEAST_CHANGING_SHARE);
    return tabulate();
  }

  /** Keeps every patch's detail, and sums the frequencies where a picture shows most. */
  private void analyse(Plane plane, boolean setLevels) {
    if (setLevels) {
      Arrays.fill(levels, UNUSED);
    }
    int stored = 0;
    for (Tile tile : tiles) {
      analyser.start(plane, tile);
      for (int row = tile.top(); row < tile.bottom(); row++) {
        float[] coefficients = rowsOfCoefficients[stored++];
        analyser.next(coefficients);
        sumEnergy(coefficients, tile.lanes());
        System.arraycopy(
            rowEnergy, 0, energy, row * columns + tile.left(), tile.right() - tile.left());
        for (int column = tile.left(); setLevels && column < tile.right(); column++) {
          if (mosaic.isWhole(grid.left(column), grid.top(row), Dct.SIZE)) {
            float mean = coefficients[column - tile.left()] / Dct.MEAN_GAIN;
            levels[row * columns + column] =
                (byte) Math.max(0, Math.min(LEVELS - 1, (int) (mean * LEVELS / 256)));
          }
        }
      }
    }
  }

  private void sumEnergy(float[] coefficients, int lanes) {
    Arrays.fill(rowEnergy, 0);
    for (int k = 1; k < COEFFICIENTS; k++) {
      if (Dct.order(k) <= BUSY_ORDER) {
        float unit = Dct.unit(k);
        for (int lane = 0, at = Tile.at(k); lane < lanes; lane++) {
          float detail = unit * coefficients[at + lane];
          rowEnergy[lane] += detail * detail;
        }
      }
    }
  }

  private PowerTable tabulate() {
    int[] population = new int[LEVELS];
    int total = 0;
    for (int patch = 0; patch < chosenLevels.length; patch++) {
      if (chosenLevels[patch] != UNUSED) {
        around[patch] =
            busy[patch] ? Float.MAX_VALUE : ringEnergy(patch / columns, patch % columns);
        population[chosenLevels[patch]]++;
        total++;
      }
    }
    // A tiny picture has to make do with what it has.
    int fewest = Math.max(1, Math.min(FEWEST_PATCHES, total / LEVELS));
    PowerTable table = new PowerTable(population);
    float[] limits = new float[LEVELS];
    Arrays.fill(limits, -1);
    for (int level = 0; level < LEVELS; level++) {
      if (population[level] >= fewest) {
        int count = gather(level);
        float quietest = ranked(count, count / 50);
        limits[level] = quietLimit(count, quietest);
        // Few patches overlap too much to differ, so they must not pass for even.
        double spread = (ranked(count, count / 5) + 1e-3) / (quietest + 1e-3);
        table.unevenness[level] = (float) Math.min(100, spread * (1 + FEW_PATCHES / count));
      }
    }
    int stored = 0;
    for (Tile tile : tiles) {
      for (int row = tile.top(); row < tile.bottom(); row++, stored++) {
        for (int column = tile.left(); column < tile.right(); column++) {
          int level = chosenLevels[row * columns + column];
          if (level != UNUSED && isQuiet(row * columns + column, limits[level])) {
            table.add(level, rowsOfCoefficients[stored], column - tile.left());
          }
        }
      }
    }
    return table.averaged();
  }

  /** In noisy luma, an edge of colour can pass for flat, and a few of them would swamp the mean. */
  private boolean isQuiet(int patch, float limit) {
    return around[patch] <= limit && !(colour && energy[patch] > OUTLIER * limit);
  }

  /** Every other patch of the nearest ring that shares no sample with its centre; they tile it. */
  private float ringEnergy(int row, int column) {
    float sum = 0;
    int count = 0;
    for (int y = row - RING; y <= row + RING; y += RING) {
      for (int x = column - RING; x <= column + RING; x += RING) {
        boolean inside = y >= 0 && y < grid.rows() && x >= 0 && x < columns;
        if (inside && (y != row || x != column) && chosenLevels[y * columns + x] != UNUSED) {
          sum += energy[y * columns + x];
          count++;
        }
      }
    }
    return count == 0 ? Float.MAX_VALUE : sum / count;
  }

  /** Lists the figures of a level's patches for {@link #ranked}, and returns their number. */
  private int gather(int level) {
    int count = 0;
    for (int patch = 0; patch < chosenLevels.length; patch++) {
      if (chosenLevels[patch] == level) {
        // Positive floats sort as their bits do, and whole numbers sort faster.
        sorted[count++] = Float.floatToRawIntBits(around[patch]);
      }
    }
    return count;
  }

  private float quietLimit(int count, float quietest) {
    int rank = (int) ((colour ? GUIDED_QUIET_SHARE : QUIET_SHARE) * count);
    float quiet = ranked(count, Math.max(rank, Math.min(count / 2, FEWEST_CHOSEN / 3)));
    if (colour) {
      return quiet;
    }
    return Math.min(
        quiet,
        Math.max(NOISE_SPREAD * quietest, ranked(count, Math.min(count - 1, FEWEST_CHOSEN))));
  }

  private float ranked(int count, int rank) {
    System.arraycopy(sorted, 0, selecting, 0, count);
    return Float.intBitsToFloat(Ranks.select(selecting, count, rank));
  }
}
