package dev.quell.media.live;

import dev.quell.media.ffmpeg.DemuxRequest;
import dev.quell.media.ffmpeg.Demuxer;
import java.util.function.BooleanSupplier;

/** A camera in one mode or a stream's address: something that can be connected to. */
public interface LiveSource {
  /** How frames travel, which says what a pause between them means. */
  enum Link {
    /** Frames come as they are taken. */
    DEVICE,
    /** Late frames still come, and the connection breaks if the sender goes. */
    CONNECTION,
    /** Late frames are lost, and the sender may restart unnoticed. */
    DATAGRAMS
  }

  /** What to call it; this holds no secret. */
  String name();

  Link link();

  /** It may connect, and fail as opening does. The caller closes the pipe, if there is one. */
  DemuxRequest request(BooleanSupplier interrupted);

  /** What to try after a failure, given the words for it in lower case. */
  String adviceFor(String failure);

  /** Whether the next request will differ so that this failure is worth another try at once. */
  default boolean givesWayAfter(String failure) {
    return false;
  }

  /** Throws if what was opened is not a live source after all. */
  default void check(Demuxer opened) {}
}
