package dev.quell.media.live;

import dev.quell.image.Frame;

/**
 * A frame of a live source, with all that is known of its time.
 *
 * @param connection how many connections came before the one that it came by
 * @param sent its time by the sender's clock, or NaN if the sender has none
 * @param received {@link LiveTimeouts#now()} when the last of its data had been read
 * @param waited the seconds for which the reader waited for it
 * @param smoothing for how many seconds on end a burst of such frames may be slowed down
 */
record TimedFrame(
    Frame frame, int connection, double sent, double received, double waited, double smoothing) {
  boolean isTimed() {
    return !Double.isNaN(sent);
  }
}
