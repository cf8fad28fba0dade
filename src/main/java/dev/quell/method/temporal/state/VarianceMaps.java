package dev.quell.method.temporal.state;

/**
 * The maps that one blend reads and writes. All but the last are relative variances.
 *
 * @param warpVariance the error that warping added to the prior's detail
 * @param blend gets the result's relative variance
 * @param residualVariance gets the same times the noise variance at the patch's brightness
 */
public record VarianceMaps(
    PatchMap trusted,
    PatchMap prior,
    PatchMap warpVariance,
    PatchMap blend,
    PatchMap residualVariance) {}
