package dev.quell.solver;

/** The reference for {@link TridiagonalKernels}. */
final class ScalarTridiagonalKernels implements TridiagonalKernels {
  @Override
  public void eliminate(float[] values, float[] links, float[] carried, int length, float time) {
    for (int i = LINES; i < (length + 1) * LINES; i++) {
      float behind = carried[i - LINES];
      float weight = behind + 1;
      float link = links[i] * time;
      float pivot = weight + link;
      // One division serves for both 1 / weight and 1 / pivot.
      float inverse = 1 / (weight * pivot);
      values[i] += (values[i - LINES] - values[i]) * (behind * pivot * inverse);
      links[i] = link * weight * inverse;
      carried[i] = links[i] * weight;
    }
  }

  @Override
  public void substitute(float[] values, float[] shares, int length) {
    for (int i = length * LINES - 1; i >= LINES; i--) {
      values[i] += (values[i + LINES] - values[i]) * shares[i];
    }
  }
}
