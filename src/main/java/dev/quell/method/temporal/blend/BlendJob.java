package dev.quell.method.temporal.blend;

import dev.quell.image.Plane;
import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.VarianceMaps;
import dev.quell.motion.MotionField;
import org.jspecify.annotations.Nullable;

/**
 * What one blend reads and writes.
 *
 * @param toPrior the motion that the prior has yet to follow, if the blend {@link
 *     PlaneBlend#movesPrior}
 * @param pilot gets the hard-thresholded result, if that is wanted and the blend can give it
 */
public record BlendJob(
    Plane trusted,
    Plane prior,
    @Nullable MotionField toPrior,
    Plane blend,
    VarianceMaps maps,
    CoefficientNoise noise,
    @Nullable Plane pilot) {}
