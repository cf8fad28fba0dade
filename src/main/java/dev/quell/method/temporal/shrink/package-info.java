/** The shrink stage: spatial denoising in a sliding 8x8 DCT. Start at {@code ShrinkStage}. */
@NullMarked
package dev.quell.method.temporal.shrink;

import org.jspecify.annotations.NullMarked;
