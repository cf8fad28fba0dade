/**
 * Quell as a library: the only package whose types are promised to stay. Start at {@link
 * dev.quell.api.Denoiser}.
 *
 * <p>Each other library's image has an adapter class of its own, so a program that denoises arrays
 * needs neither AWT nor JavaCV.
 */
@NullMarked
package dev.quell.api;

import org.jspecify.annotations.NullMarked;
