/**
 * Turns settings into a running denoiser: the registry, the noise estimate, look-ahead and fields.
 */
@NullMarked
package dev.quell.engine;

import org.jspecify.annotations.NullMarked;
