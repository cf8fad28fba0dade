package dev.quell.motion;

import java.util.Arrays;

/** Motion that a test chooses. */
public final class MotionFields {
  private MotionFields() {}

  public static MotionField uniform(int width, int height, int spacing, float dx, float dy) {
    MotionField field = new MotionField(width, height, spacing);
    Arrays.fill(field.dx, dx);
    Arrays.fill(field.dy, dy);
    return field;
  }
}
