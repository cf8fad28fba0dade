package dev.quell.method.temporal;

import dev.quell.image.Plane;
import org.jspecify.annotations.Nullable;

/**
 * What one blend reads and writes.
 *
 * @param warpDoubt for each patch, the variance that warping the prior added to its detail
 * @param left gets the noise gain that is left in the blend
 * @param pilot gets the thresholded blend, if that is wanted
 */
record BlendJob(
    View trusted,
    View prior,
    PatchMap warpDoubt,
    CoefficientNoise noise,
    View blend,
    PatchMap left,
    @Nullable Plane pilot) {
  Shares shares() {
    return new Shares(trusted.share(), prior.share(), warpDoubt, blend.share(), left);
  }
}
