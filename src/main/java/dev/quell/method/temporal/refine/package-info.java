/**
 * The learned last stage: small networks that correct what the filter left, for video and for
 * photographs. Start at {@code NetworkStage}. The code that trains them is in tools/training, and
 * docs/networks.md describes them.
 */
@NullMarked
package dev.quell.method.temporal.refine;

import org.jspecify.annotations.NullMarked;
