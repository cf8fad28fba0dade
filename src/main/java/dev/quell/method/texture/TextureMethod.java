package dev.quell.method.texture;

import dev.quell.image.Plane;
import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import dev.quell.method.PictureDenoiser;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import java.util.List;
import java.util.Optional;

/**
 * Plonka and Ma, "Nonlinear regularized reaction-diffusion filters for denoising of images with
 * textures". Wave atoms hold on to oriented patterns, while a diffusion that curvelets keep from
 * crossing edges smooths away what the atoms leave behind.
 */
public final class TextureMethod implements Method {
  @Override
  public String name() {
    return "texture";
  }

  @Override
  public String summary() {
    return "Reaction-diffusion with wave atoms and curvelets, for fabric and fingerprints.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return TextureSettings.TABLE;
  }

  @Override
  public PictureDenoiser create(Parameters parameters, Workers workers) {
    TextureSettings settings = new TextureSettings(parameters);
    return new TiledDenoiser(
        name(), true, (width, height) -> new TextureFilter(width, height, settings, workers));
  }

  @Override
  public Optional<String> claimStill(Plane luma, PlaneNoise noise, Workers workers) {
    return PatternSurvey.isPatterned(luma, noise, workers)
        ? Optional.of("this still holds oriented patterns, which wave atoms keep best")
        : Optional.empty();
  }

  @Override
  public PlaneNoise correctStillNoise(Plane luma, PlaneNoise estimate, Workers workers) {
    return PatternSurvey.noiseUnderPattern(luma, estimate, workers);
  }
}
