package dev.quell.method.texture;

/** The transform in which a {@link Shrinkage} works. */
enum Transform {
  CURVELET,

  /** The paper's frame of two bases. */
  WAVEATOM,

  /** Those two and their partners in quadrature. */
  WAVEATOM_COMPLEX,

  /** No shrinkage at all: the identity. */
  NONE
}
