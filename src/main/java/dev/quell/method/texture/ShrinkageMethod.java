package dev.quell.method.texture;

import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import dev.quell.method.PictureDenoiser;
import dev.quell.support.Workers;
import java.util.List;

/** A method that is one shrinkage and nothing else. */
abstract class ShrinkageMethod implements Method {
  private static final Parameter<Rule> RULE =
      Parameter.choice("rule", "the shrinkage rule", Rule.GARROTE);
  private static final Parameter<Double> THRESHOLD = threshold("threshold", "the threshold");

  private final Transform transform;

  ShrinkageMethod(Transform transform) {
    this.transform = transform;
  }

  static Parameter<Double> threshold(String name, String what) {
    return Parameter.derivedReal(name, what + ", in sigmas of each band's noise", 0, 20);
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
