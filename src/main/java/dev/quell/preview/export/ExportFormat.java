package dev.quell.preview.export;

import dev.quell.media.file.FileKinds;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of file that the window offers. */
public enum ExportFormat {
  MP4("MP4", "mp4", "", "Plays almost anywhere."),
  HEVC("MP4 (HEVC)", "mp4", "hevc", "Smaller, but slower to make. Old players may lack it."),
  MKV("MKV", "mkv", "", "Holds the most kinds of sound and subtitles."),
  MOV("MOV", "mov", "", "For Apple's devices and programs."),
  WEBM("WebM", "webm", "", "For the web, and slow to make."),
  PRORES("MOV (ProRes)", "mov", "prores", "For editing. The file is very large."),
  LOSSLESS("MKV (lossless)", "mkv", "ffv1", "For archives. The file is very large."),
  PNG("PNG", "png", "", "Loses nothing, and opens anywhere."),
  JPEG("JPEG", "jpg", "", "Much smaller, at a high quality."),
  TIFF("TIFF", "tif", "", "For editing and printing."),
  WEBP("WebP", "webp", "", "For the web.");

  private final String label;
  private final String extension;
  private final String codec;
  private final String help;

  ExportFormat(String label, String extension, String codec, String help) {
    this.label = label;
    this.extension = extension;
    this.codec = codec;
    this.help = help;
  }

  /** Those for pictures, or those for video. */
  public static List<ExportFormat> choices(boolean still) {
    return Stream.of(values()).filter(format -> format.still() == still).toList();
  }

  /** The input's own kind if that is offered, and otherwise the most common. */
  public static ExportFormat usualFor(ExportSource source) {
    String own =
        FileKinds.extension(source.name())
            .replaceFirst("jpeg|jpe|jfif", "jpg")
            .replace("tiff", "tif");
    List<ExportFormat> choices = choices(source.still());
    return choices.stream()
        .filter(format -> format.extension.equals(own))
        .findFirst()
        .orElse(choices.get(0));
  }

  /** This, unless it is for video and the input is a picture, or the other way about. */
  public ExportFormat orUsualFor(ExportSource source) {
    return still() == source.still() ? this : usualFor(source);
  }

  public boolean still() {
    return FileKinds.isStill("." + extension);
  }

  public boolean hasQuality() {
    return !still() && this != PRORES && this != LOSSLESS;
  }

  public String extension() {
    return extension;
  }

  public String help() {
    return help;
  }

  /** Empty where the encoder is left to suit the picture. */
  Optional<String> codec() {
    return Optional.of(codec).filter(name -> !name.isEmpty());
  }

  @Override
  public String toString() {
    return label;
  }
}
