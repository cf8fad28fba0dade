/** Mends what is not noise, before the denoiser sees it: sensor faults, flicker and dust. */
@NullMarked
package dev.quell.repair;

import org.jspecify.annotations.NullMarked;
