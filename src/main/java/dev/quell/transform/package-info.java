/**
 * Directional transforms. {@link dev.quell.transform.Curvelets} and {@link
 * dev.quell.transform.WaveAtoms} each cut the frequency plane into windows, and {@link
 * dev.quell.transform.TightFrame} computes with either set.
 */
@NullMarked
package dev.quell.transform;

import org.jspecify.annotations.NullMarked;
