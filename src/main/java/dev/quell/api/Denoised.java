package dev.quell.api;

/**
 * A clean image with the figures of its denoising.
 *
 * @param image a new image, which belongs to the caller
 */
public record Denoised<T>(T image, Metrics metrics) {}
