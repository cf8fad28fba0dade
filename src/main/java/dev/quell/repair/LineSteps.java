package dev.quell.repair;

import java.util.Arrays;

/**
 * The step in brightness from each line to the next that some segments of the lines share. A line
 * is a row or a column. Segments count for less where the scene is busy, and where they disagree.
 */
final class LineSteps {
  /** The pieces into which a line is cut. */
  static final int SEGMENTS = 16;

  /** How busy a segment is, is judged over so many lines. */
  private static final int TILE = 12;

  private static final int ROUNDS = 3;
  private static final float LEAST_VARIANCE = 0.02f;

  /** The step onto each line. */
  final float[] step;

  /** The inverse of its variance; 0 where the line is level, as in a black bar. */
  final float[] weight;

  private final int firstSegment;
  private final int endSegment;
  private final float[] sum;

  LineSteps(int lines, int firstSegment, int endSegment) {
    this.firstSegment = firstSegment;
    this.endSegment = endSegment;
    step = new float[lines];
    weight = new float[lines];
    sum = new float[lines];
  }

  /**
   * Fits the steps of all segments, which are given segment after segment.
   *
   * @param scene a guess at the scene's own steps, which each tile uses as far as it fits
   */
  void fit(float[] steps, float[] scene) {
    int lines = step.length;
    int tiles = lines / TILE;
    Arrays.fill(step, 0);
    for (int round = 0; round < ROUNDS; round++) {
      Arrays.fill(sum, 0);
      Arrays.fill(weight, 0);
      for (int segment = firstSegment; segment < endSegment; segment++) {
        for (int tile = 0; tile < tiles; tile++) {
          addTile(steps, scene, segment * lines, tile * lines / tiles, (tile + 1) * lines / tiles);
        }
      }
      for (int line = 0; line < lines; line++) {
        step[line] = weight[line] > 0 ? sum[line] / weight[line] : 0;
      }
    }
  }

  private void addTile(float[] steps, float[] scene, int at, int from, int to) {
    float energy = 0;
    float squares = 0;
    float products = 0;
    float sceneSquares = LEAST_VARIANCE;
    for (int line = from; line < to; line++) {
      float rest = steps[at + line] - step[line];
      energy += steps[at + line] * steps[at + line];
      squares += rest * rest;
      products += rest * scene[at + line];
      sceneSquares += scene[at + line] * scene[at + line];
    }
    if (energy < 1e-4f) {
      return;
    }
    float share = Math.max(0, Math.min(1, products / sceneSquares));
    float variance = (squares - share * (2 * products - share * sceneSquares)) / (to - from);
    for (int line = from; line < to; line++) {
      float value = steps[at + line] - share * scene[at + line];
      float error = value - step[line];
      float trust = 1 / (LEAST_VARIANCE + 0.75f * variance + 0.25f * error * error);
      sum[line] += trust * value;
      weight[line] += trust;
    }
  }
}
