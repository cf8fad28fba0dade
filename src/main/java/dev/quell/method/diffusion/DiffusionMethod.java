package dev.quell.method.diffusion;

import dev.quell.method.Denoiser;
import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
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
    return Options.table(Model.PERONA_MALIK);
  }

  @Override
  public Denoiser create(Parameters parameters, Workers workers) {
    return new DiffusionDenoiser(Options.of(Model.PERONA_MALIK, parameters), workers);
  }
}
