package dev.quell.method.temporal.state;

/**
 * The maps that one blend reads and writes. A share is the part of one frame's noise variance that
 * is left in a view.
 *
 * @param warpDoubt for each patch, the variance that warping the prior added to its detail
 * @param left gets the noise gain that is left in the blend
 */
public record VarianceMaps(
    PatchMap trusted, PatchMap prior, PatchMap warpDoubt, PatchMap blend, PatchMap left) {}
