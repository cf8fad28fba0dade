/**
 * The default method: a recursive filter in three stages. {@code MotionTracker} finds motion,
 * {@code blend} averages the frame with the warped history, and {@code shrink} removes the noise
 * that is left. Start at {@code TemporalDenoiser}, then read {@code CausalDenoiser} and {@code
 * ScaleFilter}. The formulas are gathered in docs/temporal.md.
 *
 * <p>Imports point down: this package, {@code fixedpoint} and {@code refine}, {@code blend} and
 * {@code shrink}, {@code state}.
 */
@NullMarked
package dev.quell.method.temporal;

import org.jspecify.annotations.NullMarked;
