package dev.quell.solver;

import dev.quell.image.Plane;

/**
 * The linear system λx − div(c ∇x) = λ·data on the five-point stencil: equation (2.9) of Chen,
 * MacLachlan and Kilmer. With λ above 0 its matrix is a symmetric M-matrix.
 */
public record DiffusionSystem(Conductances links, float lambda, Plane data) {}
