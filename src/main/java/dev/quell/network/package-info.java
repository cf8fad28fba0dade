/**
 * Runs a small convolutional U-Net in plain Java, a row at a time. It knows nothing of pictures or
 * noise. Start at {@code UNet}, then read {@code RowCache}.
 */
@NullMarked
package dev.quell.network;

import org.jspecify.annotations.NullMarked;
