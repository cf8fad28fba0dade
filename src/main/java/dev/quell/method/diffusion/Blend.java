package dev.quell.method.diffusion;

import dev.quell.image.Plane;

/** Mixes planes of one size. */
final class Blend {
  private Blend() {}

  /** Moves {@code target} a share of the way to {@code goal}. */
  static void toward(Plane goal, float share, Plane target) {
    float[] goals = goal.data();
    float[] values = target.data();
    for (int i = 0; i < values.length; i++) {
      values[i] += share * (goals[i] - values[i]);
    }
  }
}
