package dev.quell.method.diffusion;

import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import dev.quell.method.PictureDenoiser;
import dev.quell.support.Workers;
import java.util.List;

/** The regularised Perona-Malik diffusion of Chen, MacLachlan and Kilmer. */
public final class DiffusionMethod implements Method {
  @Override
  public String name() {
    return Model.PERONA_MALIK.methodName;
  }

  @Override
  public String summary() {
    return "Implicit diffusion that stops at edges; for stills with smooth areas.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return DiffusionOptions.table(Model.PERONA_MALIK);
  }

  @Override
  public PictureDenoiser create(Parameters parameters, Workers workers) {
    return new DiffusionDenoiser(DiffusionOptions.of(Model.PERONA_MALIK, parameters), workers);
  }
}
