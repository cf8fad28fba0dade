package dev.quell.engine;

import dev.quell.image.Raster;
import dev.quell.method.Input;
import dev.quell.method.Method;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import java.util.Optional;

/**
 * The method that {@code auto} takes for a scene.
 *
 * @param reason why, as a clause for a person
 */
public record Choice(String method, String reason) {

  /** Below this sigma a picture is clean, and the gentlest method is right whatever it shows. */
  private static final double CLEAN_SIGMA = 1.5;

  /** The shaded share below which a picture is surely a graphic, and above which it is none. */
  private static final double LEVEL = 0.08, SHADED = 0.12;

  /** In decibels: a sure graphic may lose a trial by this much, as regions gain more over time. */
  private static final double SURE_LEAD = -1;

  /** In decibels: the lead that any other picture must show, since a trial is itself noisy. */
  private static final double CLEAR_LEAD = 0.5;

  /** Trials on less than this are too unsure to act on. */
  private static final int SMALLEST_SIDE = 48;

  /** Judges a picture with its noise as measured. */
  static Choice of(Input input, Settings settings, Workers workers) {
    Raster luma = input.source(0);
    PlaneNoise noise = input.measuredNoise();
    if (noise.sigma() < CLEAN_SIGMA) {
      return new Choice(Methods.FOOTAGE, "the picture is clean, and will stay nearly untouched");
    }
    if (Math.min(luma.width(), luma.height()) < SMALLEST_SIDE) {
      return new Choice(Methods.FOOTAGE, "the picture is too small to judge");
    }
    Shading shading = Shading.of(luma, noise);
    String look =
        shading.isKnown()
            ? Math.round(100 * shading.share()) + "% of the smooth area is shaded"
            : "the picture has no smooth area";
    boolean shaded = shading.share() > SHADED;
    if (!shaded) {
      boolean sure = shading.isKnown() && shading.share() <= LEVEL && !input.still();
      if (new Trial(input, settings, workers).leadOf(Methods.GRAPHICS)
          > (sure ? SURE_LEAD : CLEAR_LEAD)) {
        return new Choice(
            Methods.GRAPHICS, look + ", and flat regions fit it, as in codes, text and graphics");
      }
    }
    if (input.still()) {
      for (Method method : Methods.all()) {
        Optional<String> claim = method.claimStill(input.picture().luma(), noise, workers);
        if (claim.isPresent()) {
          return new Choice(method.name(), claim.get());
        }
      }
    }
    return new Choice(
        Methods.FOOTAGE,
        look
            + (shaded ? ", as in camera footage" : ", but flat regions did not fit it in a trial"));
  }

  /**
   * Whether a graphic has dissolved into footage. The limit is raised so that the choice does not
   * flip back and forth.
   */
  static boolean isPlainlyFootage(Input input) {
    return Shading.of(input.source(0), input.measuredNoise()).share() > 1.5 * SHADED;
  }
}
