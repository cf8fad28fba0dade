package dev.quell.media.model;

import dev.quell.engine.Preset;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * How to write an output.
 *
 * @param overwrite whether an existing file may be replaced
 * @param notices takes one-line remarks for the user, such as which track was converted
 */
public record WriteOptions(Encoding encoding, boolean overwrite, Consumer<String> notices) {
  public static final WriteOptions DEFAULT =
      new WriteOptions(Encoding.DEFAULT, false, notice -> {});

  public Optional<String> codec() {
    return encoding.codec();
  }

  public OptionalDouble crf() {
    return encoding.crf();
  }

  public WriteOptions withEncoding(Encoding changed) {
    return new WriteOptions(changed, overwrite, notices);
  }

  public WriteOptions withCodec(String name) {
    return withEncoding(encoding.withCodec(name));
  }

  public WriteOptions withCrf(double value) {
    return withEncoding(encoding.withCrf(value));
  }

  /** Lets the denoiser's preset pick the encoder's speed, unless that is named. */
  public WriteOptions withPreset(Preset preset) {
    return withEncoding(encoding.withPreset(preset));
  }

  /** The same, with nothing asked of the encoder. */
  public WriteOptions withDefaultEncoding() {
    return withEncoding(Encoding.DEFAULT.withPreset(encoding.preset()));
  }

  public WriteOptions withOverwrite(boolean allowed) {
    return new WriteOptions(encoding, allowed, notices);
  }

  public WriteOptions withNotices(Consumer<String> newNotices) {
    return new WriteOptions(encoding, overwrite, newNotices);
  }
}
