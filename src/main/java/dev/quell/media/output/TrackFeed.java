package dev.quell.media.output;

import dev.quell.media.ffmpeg.Demuxer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/** The packets of the tracks that go with a video, in the order of their container. */
public interface TrackFeed extends AutoCloseable {
  /** Describes the tracks. A recorder looks at it only while it is being opened. */
  Demuxer demuxer();

  /** Says, before the first read, that packets well before a time are not needed. */
  default void skipTo(double seconds) {}

  /**
   * Moves the next packet into the given one, unless it is due after a time on the scale of {@link
   * Stamp#seconds()} or there is none at hand.
   */
  boolean read(AVPacket packet, double untilSeconds);

  /** Whether packets from a time on had to be thrown away before they were read. */
  default boolean lostPacketsFrom(double seconds) {
    return false;
  }

  @Override
  void close();
}
