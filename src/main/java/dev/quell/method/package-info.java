/** What a denoising method is: a parameter table and a stateful denoiser. */
@NullMarked
package dev.quell.method;

import org.jspecify.annotations.NullMarked;
