/** Plonka and Ma's texture-preserving filter, and the shrinkage that it is built on. */
@NullMarked
package dev.quell.method.texture;

import org.jspecify.annotations.NullMarked;
