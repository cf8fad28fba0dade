package dev.quell.media.container;

import dev.quell.image.Stamp;
import dev.quell.media.model.ReadOptions;
import java.util.List;

/** An input with a container behind it, whose other tracks and tags a recorder can carry over. */
interface TrackSource {
  /** A feed for one recorder, which closes it. */
  TrackFeed openTracks();

  /** A few words on each track besides the video, for an output that can hold none. */
  List<String> otherTracks();

  /** Whether this frame was the first of the range asked for, with no seek before it. */
  boolean opensRange(Stamp stamp);

  /** Whether the range has been read to its end, and this frame was its last. */
  boolean closesRange(Stamp stamp);

  /** The range asked for. */
  ReadOptions options();
}
