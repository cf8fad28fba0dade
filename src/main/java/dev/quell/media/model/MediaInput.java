package dev.quell.media.model;

import dev.quell.pipeline.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** An opened video, still, image sequence, pipe, camera or stream. */
public interface MediaInput extends Source, AutoCloseable {

  /** What to call this input in a message. */
  String name();

  VideoInfo info();

  /**
   * Makes the next frame the first at or after a time on the scale of {@link Stamp#seconds()}, also
   * once the end has been reached. Call it between calls of {@link #next()}.
   *
   * @return false if this input cannot seek
   */
  default boolean seek(double seconds) {
    return false;
  }

  /** One line on what was wrong with the input so far, and where. It starts with the name. */
  default Optional<String> damage() {
    return Optional.empty();
  }

  /** The files being read, which nothing may write over. */
  default List<Path> files() {
    return List.of();
  }

  @Override
  void close();
}
