package dev.quell.preview.export;

import dev.quell.media.file.FileKinds;
import dev.quell.media.file.StagedFile;
import dev.quell.preview.playback.PlayerStatus;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An input that can be read again from its start.
 *
 * @param source what opens it, which may hold a password
 * @param name what to call it
 * @param file empty for an address or numbered stills
 */
public record ExportSource(String source, String name, Optional<Path> file, boolean still) {
  /** These files, and the videos and pictures right inside these folders, judged by their names. */
  public static List<ExportSource> within(List<Path> chosen) {
    return chosen.stream()
        .flatMap(path -> Files.isDirectory(path) ? mediaIn(path) : Stream.of(path))
        .map(file -> of(file, FileKinds.isStill(file.toString())))
        .distinct()
        .toList();
  }

  /** What is playing, unless that is a camera, a live stream or a pipe. */
  public static Optional<ExportSource> of(PlayerStatus status) {
    if (!canExport(status)) {
      return Optional.empty();
    }
    String source = status.source();
    boolean still = status.info().still();
    return Optional.of(
        new File(source).isFile()
            ? of(Path.of(source), still)
            : new ExportSource(source, status.input().name(), Optional.empty(), still));
  }

  private static Stream<Path> mediaIn(Path folder) {
    return Stream.ofNullable(folder.toFile().listFiles())
        .flatMap(Stream::of)
        .filter(file -> file.isFile() && !file.isHidden())
        .filter(file -> FileKinds.isVideo(file.getName()) || FileKinds.isStill(file.getName()))
        .map(File::toPath)
        .sorted();
  }

  private static boolean canExport(PlayerStatus status) {
    return !status.info().live()
        && !status.source().equals("-")
        && status.input().files().stream().limit(1).noneMatch(StagedFile::isSpecial);
  }

  private static ExportSource of(Path file, boolean still) {
    Path whole = file.toAbsolutePath();
    return new ExportSource(
        whole.toString(), String.valueOf(whole.getFileName()), Optional.of(whole), still);
  }

  /** The folder that it lies in, if that can be written. */
  public Optional<Path> folder() {
    return file.map(Path::getParent).filter(Files::isWritable);
  }

  /** A name such as {@code clip-clean.mp4} that no file has, and that is not {@code taken}. */
  public Path freeTarget(Path folder, ExportFormat format, Set<Path> taken) {
    // With a percent sign, a picture's name might stand for numbered stills.
    String stem =
        file.isPresent() ? name.replaceFirst("(?<=.)\\.[^.]*$", "").replace('%', '_') : "video";
    for (int n = 1; ; n++) {
      Path target =
          folder.resolve(stem + "-clean" + (n == 1 ? "" : "-" + n) + "." + format.extension());
      if (!taken.contains(target) && !Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
        return target;
      }
    }
  }
}
