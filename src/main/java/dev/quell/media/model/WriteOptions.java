package dev.quell.media.model;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * How to write an output.
 *
 * @param codec an encoder's or a codec's name; empty for the one that suits the container
 * @param crf the encoder's quality, where lower is better; empty for a visually transparent one
 * @param overwrite whether an existing file may be replaced
 * @param notices takes one-line remarks for the user, such as which track was converted
 */
public record WriteOptions(
    Optional<String> codec, OptionalDouble crf, boolean overwrite, Consumer<String> notices) {
  public static final WriteOptions DEFAULT =
      new WriteOptions(Optional.empty(), OptionalDouble.empty(), false, notice -> {});

  public WriteOptions withCodec(String name) {
    return new WriteOptions(Optional.of(name), crf, overwrite, notices);
  }

  public WriteOptions withCrf(double value) {
    return new WriteOptions(codec, OptionalDouble.of(value), overwrite, notices);
  }

  /** The same, with the encoder and its quality left to their defaults. */
  public WriteOptions withDefaultEncoding() {
    return new WriteOptions(Optional.empty(), OptionalDouble.empty(), overwrite, notices);
  }

  public WriteOptions withOverwrite(boolean allowed) {
    return new WriteOptions(codec, crf, allowed, notices);
  }

  public WriteOptions withNotices(Consumer<String> newNotices) {
    return new WriteOptions(codec, crf, overwrite, newNotices);
  }
}
