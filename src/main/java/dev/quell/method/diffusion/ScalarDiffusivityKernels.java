package dev.quell.method.diffusion;

/** The reference for {@link DiffusivityKernels}. */
final class ScalarDiffusivityKernels implements DiffusivityKernels {
  @Override
  public void blur(
      float[] source, int before, int at, int after, float[] target, int to, int count) {
    for (int i = 0; i < count; i++) {
      target[to + i] =
          (source[before + i] + source[after + i]) * SIDE_TAP + source[at + i] * CENTRE_TAP;
    }
  }

  @Override
  public void peronaMalik(
      float[] source,
      int at,
      int along,
      int across,
      float gain,
      float[] target,
      int to,
      int count) {
    for (int i = 0; i < count; i++) {
      int near = at + i;
      int far = near + along;
      float step = source[far] - source[near];
      float slope =
          (source[near + across]
                  - source[near - across]
                  + source[far + across]
                  - source[far - across])
              * 0.25f;
      target[to + i] = 1 / ((step * step + slope * slope) * gain + 1);
    }
  }

  @Override
  public void root(float[] values, int at, int count) {
    for (int i = at; i < at + count; i++) {
      values[i] = (float) Math.sqrt(values[i]);
    }
  }
}
