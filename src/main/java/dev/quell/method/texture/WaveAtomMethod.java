package dev.quell.method.texture;

/** Shrinkage in the two-basis wave-atom frame. */
public final class WaveAtomMethod extends ShrinkageMethod {
  public WaveAtomMethod() {
    super(Transform.WAVEATOM);
  }

  @Override
  public String name() {
    return "waveatom";
  }

  @Override
  public String summary() {
    return "Wave-atom shrinkage, for stripes and ripples.";
  }
}
