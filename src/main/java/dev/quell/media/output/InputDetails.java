package dev.quell.media.output;

import dev.quell.image.Stamp;
import dev.quell.media.ffmpeg.ColorTags;
import dev.quell.media.model.Inventory;
import dev.quell.media.model.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * What an input knows besides its frames, for a writer to carry over. Each kind of input overrides
 * what it has, so that no writer needs to know the kinds.
 */
public interface InputDetails {
  /** FFmpeg's name for the input's container, or an empty string. */
  default String formatName() {
    return "";
  }

  /** Opens the container's other tracks for one writer, which closes them. */
  default Optional<TrackFeed> openTracks() {
    return Optional.empty();
  }

  /** A few words on each track besides the video, for an output that can hold none. */
  default List<String> otherTracks() {
    return List.of();
  }

  /** What the input holds besides what its frames carry, as far as it has been read. */
  default Inventory inventory() {
    return Inventory.EMPTY;
  }

  /** How often an animation plays, where 0 is for ever. */
  default OptionalInt plays() {
    return OptionalInt.empty();
  }

  /** The range to which the other tracks are cut. */
  default ReadOptions range() {
    return ReadOptions.DEFAULT;
  }

  /** Whether this frame was the first of the range, with no seek before it. */
  default boolean opensRange(Stamp stamp) {
    return false;
  }

  /** Whether the range has been read to its end, and this frame was its last. */
  default boolean closesRange(Stamp stamp) {
    return false;
  }

  /** The image file that a frame came from, which may hold Exif data. */
  default Optional<Path> imageFile(Stamp stamp) {
    return Optional.empty();
  }

  /** The number in that file's name, if the input is an image sequence. */
  default OptionalLong imageNumber(Stamp stamp) {
    return OptionalLong.empty();
  }

  /** The header line of a Y4M input, which a Y4M output repeats. */
  default Optional<String> y4mHeader() {
    return Optional.empty();
  }

  /** The colours of frames that carry no tags of their own. */
  default Optional<ColorTags> colors() {
    return Optional.empty();
  }
}
