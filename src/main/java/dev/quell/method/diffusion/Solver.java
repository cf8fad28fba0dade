package dev.quell.method.diffusion;

/** The ways to solve the diffusion equation. */
enum Solver {
  /** The fixed-point iteration for the steady state (2.6), on black box multigrid. */
  BOXMG,
  /** The same on algebraic multigrid. */
  AMG,
  /** Ten steps of (2.3) to the stopping time. */
  AOS_U,
  /** Steps of 0.5 of (2.3), until the criterion says to stop. */
  AOS_T,
  /** Steps of 0.5 of (2.5) to its steady state. */
  AOS_R;

  /** Whether it has a λ and can start from a guess, rather than having a stopping time. */
  boolean findsSteadyState() {
    return this != AOS_U && this != AOS_T;
  }
}
