/**
 * Cameras and streams, which cannot wait for their reader: time-outs, reconnecting and timing.
 * Start at {@code LiveInput}.
 */
@NullMarked
package dev.quell.media.live;

import org.jspecify.annotations.NullMarked;
