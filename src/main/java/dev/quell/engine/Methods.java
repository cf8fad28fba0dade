package dev.quell.engine;

import dev.quell.method.Method;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.diffusion.DiffusionMethod;
import dev.quell.method.partition.PartitionMethod;
import dev.quell.method.selective.SelectiveMethod;
import dev.quell.method.temporal.TemporalMethod;
import dev.quell.method.texture.ShrinkageMethod;
import dev.quell.method.texture.TextureMethod;
import dev.quell.support.Text;
import dev.quell.support.UsageException;
import dev.quell.support.Workers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The registry. A new method is one more line here. */
public final class Methods {
  /** The name that leaves the choice of method to the picture. */
  public static final String AUTO = "auto";

  /** The name that leaves frames as they are. */
  public static final String NONE = "none";

  /** The method for camera footage, which is also the cheapest. */
  static final String FOOTAGE = new TemporalMethod().name();

  /** The method for codes, text and flat graphics. */
  static final String GRAPHICS = new PartitionMethod().name();

  private static final List<Method> ALL =
      List.of(
          new TemporalMethod(),
          new PartitionMethod(),
          new SelectiveMethod(),
          DiffusionMethod.PERONA_MALIK,
          DiffusionMethod.TOTAL_VARIATION,
          new TextureMethod(),
          ShrinkageMethod.CURVELET,
          ShrinkageMethod.WAVE_ATOM);

  private Methods() {}

  /** The methods that denoise: all but {@code auto} and {@code none}. */
  public static List<Method> all() {
    return ALL;
  }

  /** Every name that {@code --method} takes. */
  public static List<String> names() {
    return Stream.of(Stream.of(AUTO), ALL.stream().map(Method::name), Stream.of(NONE))
        .flatMap(names -> names)
        .toList();
  }

  public static Optional<Method> find(String name) {
    return ALL.stream().filter(method -> method.name().equals(name)).findFirst();
  }

  /** The registered spelling of a name in any letter case, or an error that suggests one. */
  public static String canonical(String name) {
    String lower = name.strip().toLowerCase(Locale.ROOT);
    if (!names().contains(lower)) {
      throw new UsageException("unknown method '" + name + "': " + Text.suggestion(lower, names()));
    }
    return lower;
  }

  /** The methods that can run under a name. */
  public static List<Method> candidates(String name) {
    return name.equals(AUTO)
        ? AutoDenoiser.CANDIDATES.stream().flatMap(n -> find(n).stream()).toList()
        : find(name).stream().toList();
  }

  /** A denoiser for a registered name, or for {@code auto}. */
  static PictureDenoiser create(String name, Settings settings, Workers workers) {
    return find(name)
        .map(method -> method.create(settings.parametersFor(method), workers))
        .orElseGet(() -> new AutoDenoiser(settings, workers));
  }
}
