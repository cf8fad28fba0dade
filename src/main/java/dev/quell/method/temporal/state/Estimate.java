package dev.quell.method.temporal.state;

import dev.quell.image.Plane;

/**
 * One estimate of a plane.
 *
 * @param share for each band and patch, the share of one frame's noise variance that is left in it
 */
public record Estimate(Plane plane, PatchMap share) {}
