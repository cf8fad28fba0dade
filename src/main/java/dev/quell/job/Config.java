package dev.quell.job;

import dev.quell.engine.Settings;
import dev.quell.engine.SettingsFile;
import dev.quell.media.file.FileKinds;
import dev.quell.media.model.EncoderSpeed;
import dev.quell.media.model.Encoding;
import dev.quell.method.Parameter;
import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** All that a config file holds: how to denoise, and how to encode. */
public record Config(Settings settings, Encoding encoding) {
  private static final Parameter.Real CRF = Parameter.derivedReal("crf", "", 0, 63);
  private static final String OPTION = SettingsFile.ENCODER_TABLE + ".";

  public static Config defaults() {
    return new Config(Settings.defaults(), Encoding.DEFAULT);
  }

  /** Reads a file over the defaults. An error names the file and the line. */
  public static Config read(Path file) {
    Encoding[] encoding = {Encoding.DEFAULT};
    Settings settings =
        SettingsFile.read(
            file, Settings.defaults(), (key, value) -> encoding[0] = with(encoding[0], key, value));
    return new Config(settings, encoding[0]);
  }

  /**
   * The encoding for some outputs, if any of them has a choice of video encoder. One file serves
   * many jobs, and a video's quality would ruin a JPEG.
   */
  public Encoding encodingFor(List<String> outputs) {
    boolean encoded =
        outputs.stream().anyMatch(out -> FileKinds.hasChoiceOfEncoding(out) || out.contains("://"));
    return encoded ? encoding : Encoding.DEFAULT;
  }

  /** The text that {@link #read} turns into this, but for threads and a noise profile. */
  public String toToml() {
    return SettingsFile.toToml(settings, outputValues());
  }

  /** The fewest flags that say the same. A word may need quoting in a shell. */
  public List<String> toArguments() {
    List<String> words = new ArrayList<>(SettingsFile.toArguments(settings));
    outputValues()
        .forEach(
            (key, value) ->
                words.addAll(
                    key.startsWith(OPTION)
                        ? List.of("--encoder-option", key.substring(OPTION.length()) + "=" + value)
                        : List.of("--" + key, value)));
    return words;
  }

  private Map<String, String> outputValues() {
    Map<String, String> values = new LinkedHashMap<>();
    encoding.codec().ifPresent(name -> values.put("codec", name));
    encoding.crf().ifPresent(crf -> values.put("crf", Text.number(crf)));
    encoding
        .bitrate()
        .ifPresent(bits -> values.put("bitrate", bits % 1000 == 0 ? bits / 1000 + "k" : "" + bits));
    encoding
        .speed()
        .ifPresent(speed -> values.put("encoder-speed", EncoderSpeed.PARAMETER.format(speed)));
    encoding.options().forEach((name, value) -> values.put(OPTION + name, value));
    return values;
  }

  private static Encoding with(Encoding encoding, String key, String value) {
    if (key.startsWith(OPTION)) {
      return encoding.withOption(key.substring(OPTION.length()), value);
    }
    if (value.equalsIgnoreCase(Parameter.AUTO)) {
      return encoding;
    }
    boolean isRate = key.equals("crf") || key.equals("bitrate");
    if (isRate && (encoding.crf().isPresent() || encoding.bitrate().isPresent())) {
      throw new UsageException("give crf or bitrate, not both");
    }
    return switch (key) {
      case "codec" -> encoding.withCodec(codecName(value));
      case "crf" -> encoding.withCrf(CRF.parse(value));
      case "bitrate" -> encoding.withBitrate(Encoding.parseBitrate(value));
      case "encoder-speed" -> encoding.withSpeed(EncoderSpeed.PARAMETER.parse(value));
      default -> throw new IllegalArgumentException(key);
    };
  }

  /** Only FFmpeg knows the names, and it is asked when an output is opened. */
  private static String codecName(String value) {
    if (value.isEmpty()) {
      throw new UsageException("codec takes a name such as hevc, or auto");
    }
    return value.toLowerCase(Locale.ROOT);
  }
}
