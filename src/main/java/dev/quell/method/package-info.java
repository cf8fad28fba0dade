/**
 * What a denoising method is. A {@code Method} has a table of parameters and makes a {@code
 * PictureDenoiser}, which takes an {@code Input} and a {@code Target} and returns an {@code
 * Outcome}. Each sub-package holds one family of methods, and knows no other.
 */
@NullMarked
package dev.quell.method;

import org.jspecify.annotations.NullMarked;
