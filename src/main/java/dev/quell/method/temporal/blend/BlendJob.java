package dev.quell.method.temporal.blend;

import dev.quell.image.Plane;
import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.Estimate;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.method.temporal.state.VarianceMaps;
import org.jspecify.annotations.Nullable;

/**
 * What one blend reads and writes.
 *
 * @param warpDoubt for each patch, the variance that warping the prior added to its detail
 * @param left gets the noise gain that is left in the blend
 * @param pilot gets the thresholded blend, if that is wanted
 */
public record BlendJob(
    Estimate trusted,
    Estimate prior,
    PatchMap warpDoubt,
    CoefficientNoise noise,
    Estimate blend,
    PatchMap left,
    @Nullable Plane pilot) {
  VarianceMaps shares() {
    return new VarianceMaps(trusted.share(), prior.share(), warpDoubt, blend.share(), left);
  }
}
