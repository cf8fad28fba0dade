/**
 * Video that is encoded in stretches, by {@code SegmentRecorder}, and put together with its other
 * tracks by {@code SegmentJoiner}.
 */
@NullMarked
package dev.quell.media.segment;

import org.jspecify.annotations.NullMarked;
