/** The noise profile and its blind estimation. */
@NullMarked
package dev.quell.noise;

import org.jspecify.annotations.NullMarked;
