/**
 * The blend stage: a Kalman step from the warped history, the <em>prior</em>, towards the
 * <em>trusted</em> estimate, which is usually the new frame. Start at {@code PlaneBlend}. The
 * formulas are in {@code CellBlend} and {@code DctBlend}.
 */
@NullMarked
package dev.quell.method.temporal.blend;

import org.jspecify.annotations.NullMarked;
