/** How close a picture is to a clean one: PSNR, SSIM and SNR. */
@NullMarked
package dev.quell.quality;

import org.jspecify.annotations.NullMarked;
