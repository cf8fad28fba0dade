package dev.quell.media.container;

import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.file.LocalFiles;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The local files that a playlist names. They are input too, and so never written over. */
final class Playlists {
  private static final Pattern ENTRY = Pattern.compile("\\s*(?:file\\s+)?'?([^#'].*?)'?\\s*");

  private Playlists() {}

  /** The file itself, and its entries if the demuxer took it for a playlist. */
  static List<Path> filesOf(Path file, Demuxer demuxer) {
    List<Path> files = new ArrayList<>(List.of(file));
    if (Set.of("hls", "concat").contains(demuxer.formatName()) && Files.isRegularFile(file)) {
      try {
        new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
            .lines()
            .map(ENTRY::matcher)
            .filter(Matcher::matches)
            .map(entry -> new File(file.toFile().getParentFile(), entry.group(1)))
            .filter(File::isFile)
            .forEach(entry -> files.add(entry.toPath()));
      } catch (IOException failure) {
        throw LocalFiles.cannotRead(demuxer.name(), failure);
      }
    }
    return List.copyOf(files);
  }
}
