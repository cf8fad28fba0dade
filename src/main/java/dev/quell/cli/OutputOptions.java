package dev.quell.cli;

import dev.quell.media.model.EncoderSpeed;
import dev.quell.media.model.Encoding;
import dev.quell.media.model.WriteOptions;
import dev.quell.method.Parameter;
import dev.quell.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to write an output. */
final class OutputOptions {
  @Option(
      names = "--codec",
      order = 40,
      paramLabel = "NAME",
      description = "The encoder. Default: one that suits the container and the depth.")
  @Nullable String codec;

  @Option(
      names = "--crf",
      order = 41,
      paramLabel = "N",
      description =
          "The encoder's quality; lower is better: 0 to 51 for H.264 and HEVC, 0 to 63 for VP9"
              + " and AV1, 1 to 31 for JPEG. Default: visually transparent.")
  @Nullable String crf;

  @Option(
      names = "--bitrate",
      order = 42,
      paramLabel = "RATE",
      description = "Aim at so many bits a second, such as 2500k or 8M, in place of --crf.")
  @Nullable String bitrate;

  @Option(
      names = "--encoder-speed",
      order = 43,
      paramLabel = "NAME",
      description =
          "fastest, fast, medium, slow or slowest; slower makes a smaller file. Default: to"
              + " match --preset.")
  @Nullable String speed;

  @Option(
      names = "--encoder-option",
      order = 44,
      paramLabel = "NAME=VALUE",
      description = "One of FFmpeg's options for the encoder, such as tune=film. Repeatable.")
  List<String> encoderOptions = new ArrayList<>();

  @Option(names = "--overwrite", order = 45, description = "Replace files that exist.")
  boolean overwrite;

  WriteOptions writeOptions(Encoding saved, Messages messages) {
    return new WriteOptions(over(saved), overwrite, messages::warn);
  }

  /** Lays these flags over what was asked before. */
  Encoding over(Encoding before) {
    if (crf != null && bitrate != null) {
      throw new UsageException("give --crf or --bitrate, not both");
    }
    Encoding encoding = codec == null ? before : before.withCodec(codec);
    if (crf != null) {
      encoding = encoding.withCrf(Parameter.derivedReal("--crf", "", 0, 63).parse(crf.strip()));
    }
    if (bitrate != null) {
      encoding = encoding.withBitrate(Encoding.parseBitrate(bitrate));
    }
    if (speed != null) {
      encoding = encoding.withSpeed(EncoderSpeed.PARAMETER.parse(speed.strip()));
    }
    for (String option : encoderOptions) {
      int equals = option.indexOf('=');
      if (equals < 1) {
        throw new UsageException("--encoder-option takes NAME=VALUE, not '" + option + "'");
      }
      encoding =
          encoding.withOption(option.substring(0, equals).strip(), option.substring(equals + 1));
    }
    return encoding;
  }
}
