package dev.quell.image;

/**
 * Where a frame stands in its source.
 *
 * @param index the source's count, from 0
 * @param seconds its presentation time
 * @param capturedNanos {@link System#nanoTime()} when it was captured, read or due
 */
public record Stamp(long index, double seconds, long capturedNanos) {}
