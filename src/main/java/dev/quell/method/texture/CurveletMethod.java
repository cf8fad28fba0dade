package dev.quell.method.texture;

/** Shrinkage in the curvelet frame. */
public final class CurveletMethod extends ShrinkageMethod {
  public CurveletMethod() {
    super(Transform.CURVELET);
  }

  @Override
  public String name() {
    return "curvelet";
  }

  @Override
  public String summary() {
    return "Curvelet shrinkage, for long edges and curves.";
  }
}
