package dev.quell.method.diffusion;

import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import dev.quell.method.PictureDenoiser;
import dev.quell.support.Workers;
import java.util.List;

/** The two diffusion methods, which differ only in their diffusivity. */
public final class DiffusionMethod implements Method {
  /** The regularised Perona-Malik diffusion of Chen, MacLachlan and Kilmer. */
  public static final Method PERONA_MALIK =
      new DiffusionMethod(
          Model.PERONA_MALIK,
          "Implicit diffusion that stops at edges; for stills with smooth areas.");

  /** Rudin, Osher and Fatemi's total variation, as diffusion with a lagged diffusivity. */
  public static final Method TOTAL_VARIATION =
      new DiffusionMethod(
          Model.TOTAL_VARIATION,
          "Total variation; for heavy noise on pictures with flat areas and sharp edges.");

  private final Model model;
  private final String summary;

  private DiffusionMethod(Model model, String summary) {
    this.model = model;
    this.summary = summary;
  }

  @Override
  public String name() {
    return model.methodName;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public List<Parameter<?>> parameters() {
    return DiffusionOptions.table(model);
  }

  @Override
  public PictureDenoiser create(Parameters parameters, Workers workers) {
    return new DiffusionDenoiser(DiffusionOptions.of(model, parameters), workers);
  }
}
