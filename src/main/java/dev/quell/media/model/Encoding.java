package dev.quell.media.model;

import dev.quell.engine.Preset;
import dev.quell.support.UsageException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What was asked of the video encoder. Whatever is empty is left to Quell.
 *
 * @param codec an encoder's or a codec's name
 * @param crf the quality, where lower is better
 * @param bitrate the mean bits a second to aim at in place of a quality
 * @param options FFmpeg's options for the encoder, which win over all else
 * @param preset the denoiser's preset, which picks the speed and the quality unless they are named
 */
public record Encoding(
    Optional<String> codec,
    OptionalDouble crf,
    OptionalLong bitrate,
    Optional<EncoderSpeed> speed,
    Map<String, String> options,
    Preset preset) {
  public static final Encoding DEFAULT =
      new Encoding(
          Optional.empty(),
          OptionalDouble.empty(),
          OptionalLong.empty(),
          Optional.empty(),
          Map.of(),
          Preset.BALANCED);

  private static final Pattern BITRATE = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([km]?)");

  /** A number below this was surely meant in kilobits. */
  private static final long LEAST_BITRATE = 10_000;

  /** Some encoders count bits a second in an int. */
  private static final long MOST_BITRATE = 2_000_000_000;

  public Encoding {
    if (crf.isPresent() && bitrate.isPresent()) {
      throw new UsageException("give --crf or --bitrate, not both");
    }
    options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
  }

  /** Reads bits a second as FFmpeg writes them, such as {@code 2500k} or {@code 8M}. */
  public static long parseBitrate(String text) {
    Matcher parts = BITRATE.matcher(text.strip().toLowerCase(Locale.ROOT));
    double bits = 0;
    if (parts.matches()) {
      double unit = parts.group(2).isEmpty() ? 1 : parts.group(2).equals("k") ? 1e3 : 1e6;
      bits = Double.parseDouble(parts.group(1)) * unit;
    }
    if (bits < LEAST_BITRATE || bits > MOST_BITRATE) {
      throw new UsageException(
          "--bitrate takes bits a second from 10k to 2000M, such as 2500k or 8M, not '%s'"
              .formatted(text));
    }
    return Math.round(bits);
  }

  public Encoding withCodec(String name) {
    return new Encoding(Optional.of(name), crf, bitrate, speed, options, preset);
  }

  /** Replaces any bit rate. */
  public Encoding withCrf(double value) {
    return new Encoding(
        codec, OptionalDouble.of(value), OptionalLong.empty(), speed, options, preset);
  }

  /** Replaces any quality. */
  public Encoding withBitrate(long bitsPerSecond) {
    return new Encoding(
        codec, OptionalDouble.empty(), OptionalLong.of(bitsPerSecond), speed, options, preset);
  }

  public Encoding withSpeed(EncoderSpeed value) {
    return new Encoding(codec, crf, bitrate, Optional.of(value), options, preset);
  }

  /** The encoder checks the name and the value when the output is opened. */
  public Encoding withOption(String name, String value) {
    Map<String, String> changed = new LinkedHashMap<>(options);
    changed.put(name, value);
    return new Encoding(codec, crf, bitrate, speed, changed, preset);
  }

  public Encoding withPreset(Preset value) {
    return new Encoding(codec, crf, bitrate, speed, options, value);
  }

  /** The flag of the first thing that was asked for, to name in a refusal. */
  public Optional<String> firstFlag() {
    if (codec.isPresent()) {
      return Optional.of("--codec");
    }
    if (crf.isPresent()) {
      return Optional.of("--crf");
    }
    if (bitrate.isPresent()) {
      return Optional.of("--bitrate");
    }
    if (speed.isPresent()) {
      return Optional.of("--encoder-speed");
    }
    return options.isEmpty() ? Optional.empty() : Optional.of("--encoder-option");
  }
}
