package dev.quell.method.temporal.state;

import dev.quell.image.Plane;

/**
 * One estimate of a plane.
 *
 * @param relativeVariance for each band and patch, the noise variance that remains, where one frame
 *     has 1
 */
public record Estimate(Plane plane, PatchMap relativeVariance) {}
