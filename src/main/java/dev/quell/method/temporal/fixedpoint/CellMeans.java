package dev.quell.method.temporal.fixedpoint;

import dev.quell.image.Plane;

/**
 * A plane at a quarter of its size. The blend has the sums for it anyway.
 *
 * @param noisy the mean of each whole cell of the latest noisy plane
 * @param average the same of the average that took it in
 */
public record CellMeans(Plane noisy, Plane average) {}
