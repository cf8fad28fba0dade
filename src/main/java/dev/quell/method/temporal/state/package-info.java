/**
 * What the stages pass to each other. Start at {@code Estimate}. A <em>relative variance</em> is in
 * units of one frame's noise variance, so the mean of n frames has 1/n. A <em>residual
 * variance</em> is the same times the noise variance at the patch's brightness, in squared levels.
 */
@NullMarked
package dev.quell.method.temporal.state;

import org.jspecify.annotations.NullMarked;
