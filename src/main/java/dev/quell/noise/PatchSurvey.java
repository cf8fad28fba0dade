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

  /** Under noise alone, the quiet patches' rings are within this of the very quietest. */
  private static final float NOISE_SPREAD = 1.5f;

  private static final int FEWEST_CHOSEN = 24;
  private static final int FEWEST_PATCHES = 80;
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

  PatchSurvey(Mosaic mosaic, int width, int height) {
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
    noiseless = new Noiseless(grid);
  }

  /** Surveys a picture, whose intensities and noiseless parts also hold for later differences. */
  PowerTable ofPicture(Plane picture) {
    analyse(picture, true);
    noiseless.exclude(picture, levels, UNUSED, LEAST_NOISY_SHARE);
    System.arraycopy(levels, 0, chosenLevels, 0, levels.length);
    return tabulate();
  }

  /** Surveys the last picture's difference from an earlier one. */
  PowerTable ofDifference(Plane difference) {
    analyse(difference, false);
    System.arraycopy(levels, 0, chosenLevels, 0, levels.length);
    noiseless.exclude(difference, chosenLevels, UNUSED, LEAST_CHANGING_SHARE);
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
        for (int lane = 0, at = Tile.at(k); lane < lanes; lane++) {
          float detail = coefficients[at + lane];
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
        around[patch] = ringEnergy(patch / columns, patch % columns);
        population[chosenLevels[patch]]++;
        total++;
      }
    }
    // A tiny picture has to make do with what it has.
    int fewest = Math.max(1, Math.min(FEWEST_PATCHES, total / LEVELS));
    float[] limits = new float[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      limits[level] = population[level] < fewest ? -1 : quietLimit(level);
    }
    PowerTable table = new PowerTable(population);
    int stored = 0;
    for (Tile tile : tiles) {
      for (int row = tile.top(); row < tile.bottom(); row++, stored++) {
        for (int column = tile.left(); column < tile.right(); column++) {
          int level = chosenLevels[row * columns + column];
          if (level != UNUSED && around[row * columns + column] <= limits[level]) {
            table.add(level, rowsOfCoefficients[stored], column - tile.left());
          }
        }
      }
    }
    return table.averaged();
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

  private float quietLimit(int level) {
    int count = 0;
    for (int patch = 0; patch < chosenLevels.length; patch++) {
      if (chosenLevels[patch] == level) {
        // Positive floats sort as their bits do, and whole numbers sort faster.
        sorted[count++] = Float.floatToRawIntBits(around[patch]);
      }
    }
    float quiet =
        ranked(
            count, Math.max((int) (QUIET_SHARE * count), Math.min(count / 2, FEWEST_CHOSEN / 3)));
    float quietest = ranked(count, count / 50);
    return Math.min(
        quiet,
        Math.max(NOISE_SPREAD * quietest, ranked(count, Math.min(count - 1, FEWEST_CHOSEN))));
  }

  private float ranked(int count, int rank) {
    System.arraycopy(sorted, 0, selecting, 0, count);
    return Float.intBitsToFloat(Ranks.select(selecting, count, rank));
  }
}
