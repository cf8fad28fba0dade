package dev.quell.method.texture;

import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import dev.quell.method.PictureDenoiser;
import dev.quell.support.Workers;
import java.util.List;

/** A method that is one shrinkage and nothing else. */
public final class ShrinkageMethod implements Method {
  private static final Parameter<Rule> RULE =
      Parameter.choice("rule", "the shrinkage rule", Rule.GARROTE);
  private static final Parameter<Double> THRESHOLD = threshold("threshold", "the threshold");

  public static final Method CURVELET =
      new ShrinkageMethod(
          "curvelet", "Curvelet shrinkage, for long edges and curves.", Transform.CURVELET);
  public static final Method WAVE_ATOM =
      new ShrinkageMethod(
          "waveatom", "Wave-atom shrinkage, for stripes and ripples.", Transform.WAVEATOM);

  private final String name;
  private final String summary;
  private final Transform transform;

  private ShrinkageMethod(String name, String summary, Transform transform) {
    this.name = name;
    this.summary = summary;
    this.transform = transform;
  }

  static Parameter<Double> threshold(String name, String what) {
    return Parameter.derivedReal(name, what + ", in sigmas of each band's noise", 0, 20);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(RULE, THRESHOLD);
  }

  @Override
  public PictureDenoiser create(Parameters parameters, Workers workers) {
    Shrinkage.Choice choice =
        new Shrinkage.Choice(transform, parameters.get(RULE), parameters.find(THRESHOLD));
    return new TiledDenoiser(name(), false, (width, height) -> choice.plan(width, height, workers));
  }
}
