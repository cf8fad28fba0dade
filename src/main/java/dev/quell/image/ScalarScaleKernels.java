package dev.quell.image;

/** The reference for {@link VectorScaleKernels}, which also finishes its rows. */
final class ScalarScaleKernels implements ScaleKernels {
  @Override
  public void halve(float[] source, int upper, int lower, float[] target, int to, int count) {
    for (int x = 0; x < count; x++) {
      float left = source[upper + 2 * x] + source[lower + 2 * x];
      float right = source[upper + 2 * x + 1] + source[lower + 2 * x + 1];
      target[to + x] = (left + right) * 0.25f;
    }
  }

  @Override
  public void enlarge(float[] source, int from, float[] target, int to, int count) {
    for (int x = 0; x < count; x++) {
      int own = from + x / 2;
      boolean even = x % 2 == 0;
      target[to + x] =
          source[own - 1] * (even ? NEAR : FAR)
              + source[own] * OWN
              + source[own + 1] * (even ? FAR : NEAR);
    }
  }

  @Override
  public void addRows(
      float[] source, int near, int own, int far, float[] target, int to, int count) {
    for (int x = 0; x < count; x++) {
      target[to + x] += source[near + x] * NEAR + source[own + x] * OWN + source[far + x] * FAR;
    }
  }

  @Override
  public void mix(
      float[] source, int from, float take, float[] target, int to, float keep, int count) {
    for (int x = 0; x < count; x++) {
      target[to + x] = target[to + x] * keep + source[from + x] * take;
    }
  }
}
