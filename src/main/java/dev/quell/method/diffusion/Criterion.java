package dev.quell.method.diffusion;

/** What the search for λ or the stopping time minimises. */
enum Criterion {
  /** The distance between the cumulative periodograms of the misfit and the noise, (3.5). */
  NCP,
  /** The size of the correlation between the misfit and the result, (3.3). */
  CORRELATION
}
