/**
 * Turns settings into a running denoiser. Start at {@code Engine}, which splits frames into fields.
 * A {@code FieldProcessor} measures each field's noise, holds it for the look-ahead and calls the
 * method. {@code Methods} is the registry, and {@code AutoDenoiser} chooses from it.
 */
@NullMarked
package dev.quell.engine;

import org.jspecify.annotations.NullMarked;
