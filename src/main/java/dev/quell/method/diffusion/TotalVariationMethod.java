package dev.quell.method.diffusion;

import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import dev.quell.method.PictureDenoiser;
import dev.quell.support.Workers;
import java.util.List;

/** Rudin, Osher and Fatemi's total variation, as diffusion with a lagged diffusivity. */
public final class TotalVariationMethod implements Method {
  @Override
  public String name() {
    return Model.TOTAL_VARIATION.methodName;
  }

  @Override
  public String summary() {
    return "Total variation; for heavy noise on pictures with flat areas and sharp edges.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return DiffusionOptions.table(Model.TOTAL_VARIATION);
  }

  @Override
  public PictureDenoiser create(Parameters parameters, Workers workers) {
    return new DiffusionDenoiser(DiffusionOptions.of(Model.TOTAL_VARIATION, parameters), workers);
  }
}
