package dev.quell.job.segment;

import dev.quell.engine.Settings;
import dev.quell.engine.SettingsFile;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.model.EncoderSpeed;
import dev.quell.media.model.Encoding;
import dev.quell.media.model.ReadOptions;
import dev.quell.noise.ProfileFile;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that decides what becomes of a file, in a form that can go to another machine. Its text is
 * the same in every process, and so can tell whether old segments still apply.
 *
 * @param config the settings, as a config file
 * @param profile the noise profile's file, or an empty string
 * @param segmentSeconds the length of a segment, or 0 for the usual one
 */
public record Recipe(
    String config,
    String profile,
    @Nullable String codec,
    @Nullable Double crf,
    @Nullable Long bitrate,
    @Nullable EncoderSpeed speed,
    Map<String, String> encoderOptions,
    double start,
    double duration,
    double segmentSeconds)
    implements Serializable {

  public static Recipe of(
      Settings settings, Encoding encoding, ReadOptions range, double segmentSeconds) {
    return new Recipe(
        SettingsFile.toToml(settings),
        settings.profile().map(ProfileFile::render).orElse(""),
        encoding.codec().orElse(null),
        encoding.crf().isPresent() ? encoding.crf().getAsDouble() : null,
        encoding.bitrate().isPresent() ? encoding.bitrate().getAsLong() : null,
        encoding.speed().orElse(null),
        new LinkedHashMap<>(encoding.options()),
        range.start(),
        range.duration(),
        segmentSeconds);
  }

  public Settings settings() {
    Settings settings = viaFile(config, file -> SettingsFile.read(file, Settings.defaults()));
    return profile.isEmpty() ? settings : settings.withProfile(viaFile(profile, ProfileFile::read));
  }

  /** The job gives it its preset. */
  public Encoding encoding() {
    return new Encoding(
        Optional.ofNullable(codec),
        crf == null ? OptionalDouble.empty() : OptionalDouble.of(crf),
        bitrate == null ? OptionalLong.empty() : OptionalLong.of(bitrate),
        Optional.ofNullable(speed),
        encoderOptions,
        Encoding.DEFAULT.preset());
  }

  public ReadOptions reading() {
    return ReadOptions.DEFAULT.withRange(start, duration);
  }

  private static <T> T viaFile(String text, Function<Path, T> reader) {
    try {
      Path file = Files.createTempFile("quell", null);
      try {
        return reader.apply(Files.writeString(file, text));
      } finally {
        Files.delete(file);
      }
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite("a temporary file", failure);
    }
  }
}
