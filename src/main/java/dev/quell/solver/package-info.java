/** Solvers for implicit diffusion on a pixel grid: two multigrids, and operator splitting. */
@NullMarked
package dev.quell.solver;

import org.jspecify.annotations.NullMarked;
