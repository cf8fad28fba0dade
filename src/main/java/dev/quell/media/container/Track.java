package dev.quell.media.container;

import dev.quell.media.model.TimeRange;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/** A track that goes from the input to the output beside the video. */
interface Track extends AutoCloseable {
  /** Takes one of the input's packets, and may use it up. */
  void write(AVPacket packet, TimeRange range);

  /** Writes what is held back. */
  default void finish(TimeRange range) {}

  @Override
  default void close() {}
}
