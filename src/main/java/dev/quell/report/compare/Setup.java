package dev.quell.report.compare;

import java.util.function.Supplier;

/**
 * A denoiser with all its parameters chosen.
 *
 * @param text those parameters, as its own users would write them
 */
record Setup(String text, Supplier<FrameFilter> opener) {}
