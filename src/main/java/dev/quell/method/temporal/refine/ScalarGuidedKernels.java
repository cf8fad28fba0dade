package dev.quell.method.temporal.refine;

import static dev.quell.image.Phases.placeOf;

import dev.quell.image.Phases;

/** The readable reference. */
final class ScalarGuidedKernels implements GuidedKernels {
  private static final int[] ACROSS = {1, 0, 1, -1};

  @Override
  public void addShare(
      float[] a, int atA, float[] b, int atB, float share, float[] out, int to, int count) {
    for (int x = 0; x < count; x++) {
      out[to + x] = a[atA + x] + share * b[atB + x];
    }
  }

  @Override
  public void addFour(float[] data, int upper, int lower, int stride, float[] out, int count) {
    for (int x = 0; x < count; x++) {
      out[x] =
          (data[upper + x] + data[upper + stride + x] + data[lower + x] + data[lower + stride + x])
              / 4;
    }
  }

  @Override
  public void mix(
      float[] data,
      int above,
      int here,
      int below,
      float[] gates,
      int gate,
      float[] out,
      int to,
      int stride,
      int count) {
    int step = Phases.COUNT * stride;
    for (int x = 0; x < Phases.COUNT * count; x++) {
      int at = placeOf(x, stride);
      int own = gate + x / Phases.COUNT;
      float blurred =
          (data[here + step + placeOf(x - 1, stride)]
                  + data[here + step + placeOf(x + 1, stride)]
                  + data[above + step + at]
                  + data[below + step + at])
              / 4;
      out[to + at] =
          data[here + at]
              + gates[own] * data[here + step + at]
              + gates[own + stride] * data[here + 2 * step + at]
              + gates[own + 2 * stride] * blurred;
    }
  }

  @Override
  public void pull(
      float[] data,
      int at,
      float[] changes,
      int change,
      float[] gates,
      int gate,
      float[] out,
      int to,
      int stride,
      int count) {
    for (int x = 0; x < Phases.COUNT * count; x++) {
      int place = placeOf(x, stride);
      int own = gate + x / Phases.COUNT;
      float v = data[at + place];
      float step = gates[own + 2 * stride] * v;
      float edge = gates[own + 3 * stride] * changes[change + place];
      out[to + place] += v * (gates[own] + gates[own + stride] / (1 + step * step + edge * edge));
    }
  }

  @Override
  public void diffuse(Step step, int upper, int lower, int gate, int stride, int count) {
    float[] gates = step.gates();
    for (int x = 0; x < Phases.COUNT * count; x++) {
      int own = gate + x / Phases.COUNT;
      int here = upper + placeOf(x, stride);
      for (int direction = 0; direction < DIRECTIONS; direction++) {
        int there =
            (direction == 0 ? upper : lower)
                + placeOf(x + ACROSS[direction] * step.spacing(), stride);
        float difference = step.picture()[there] - step.picture()[here];
        float rise = gates[own] * difference;
        float edge = gates[own + stride] * (step.guide()[there] - step.guide()[here]);
        float flow =
            gates[own + (2 + direction) * stride]
                * difference
                / (FLOW_FLOOR + rise * rise + edge * edge);
        step.result()[here] += flow;
        step.result()[there] -= flow;
      }
    }
  }

  @Override
  public void finish(
      float[] refined,
      int from,
      float weight,
      float[] shrunk,
      int at,
      float scale,
      float[] out,
      int stride,
      int count) {
    for (int x = 0; x < Phases.COUNT * count; x++) {
      int place = placeOf(x, stride);
      float correction =
          Math.max(-BOUND, Math.min(BOUND, refined[from + place] - shrunk[at + place]));
      out[place] = scale * (shrunk[at + place] + weight * correction);
    }
  }
}
