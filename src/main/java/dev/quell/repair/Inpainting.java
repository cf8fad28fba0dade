package dev.quell.repair;

/**
 * Fills a hole from two other frames, as far as they fit around it. What they leave unexplained at
 * its rim is spread smoothly inwards, so where motion was lost the fill comes from the rim alone.
 */
final class Inpainting {
  private static final int SWEEPS = 24;

  private Inpainting() {}

  /** Overwrites the first {@code hole} samples of a patch; the rest of it is the rim. */
  static void fill(Patch patch, int hole, float[] plane, float[] first, float[] second) {
    int end = patch.end(Patch.LAYERS - 1);
    if (end == hole) {
      return;
    }
    float errorFirst = 1 + patch.distance(plane, first, hole, end);
    float errorSecond = 1 + patch.distance(plane, second, hole, end);
    float a = errorSecond * errorSecond / (errorFirst * errorFirst + errorSecond * errorSecond);
    float b = 1 - a;
    float shared =
        a * patch.covariance(plane, first, hole, end)
            + b * patch.covariance(plane, second, hole, end);
    float own =
        a * a * patch.covariance(first, first, hole, end)
            + 2 * a * b * patch.covariance(first, second, hole, end)
            + b * b * patch.covariance(second, second, hole, end);
    // A level rim says nothing of a large hole's inside, so there the frames are believed.
    float belief = 1 + hole / 4f;
    float trust = Math.max(0, Math.min(1, (shared + belief) / (own + belief)));
    float[] guide = new float[end];
    float[] rest = new float[end];
    float meanRest = 0;
    for (int place = 0; place < end; place++) {
      int sample = patch.sample(place);
      guide[place] = trust * (a * first[sample] + b * second[sample]);
      rest[place] = plane[sample] - guide[place];
      meanRest += place < hole ? 0 : rest[place] / (end - hole);
    }
    int[] neighbours = new int[4 * hole];
    for (int place = 0; place < hole; place++) {
      rest[place] = meanRest;
      for (int side = 0; side < 4; side++) {
        int step = side % 2 * 2 - 1;
        int other = side < 2 ? patch.neighbour(place, step, 0) : patch.neighbour(place, 0, step);
        neighbours[4 * place + side] = other < 0 ? place : other;
      }
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int place = hole - 1; place >= 0; place--) {
        float sum = 0;
        for (int side = 0; side < 4; side++) {
          sum += rest[neighbours[4 * place + side]];
        }
        rest[place] = sum / 4;
      }
    }
    for (int place = 0; place < hole; place++) {
      plane[patch.sample(place)] = guide[place] + rest[place];
    }
  }
}
