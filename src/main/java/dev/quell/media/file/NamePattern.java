package dev.quell.media.file;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of numbered stills, as in {@code shot/f%04d.png}. */
public record NamePattern(Path folder, String prefix, int digits, String suffix) {
  private static final Pattern NUMBER =
      Pattern.compile("((?:%%|.)*?)%(\\d{0,2})d(.*)", Pattern.DOTALL);

  /** Empty unless the name has a still's extension and a number's place, and is no file's own. */
  public static Optional<NamePattern> parse(String name) {
    if (name.indexOf('%') < 0 || !FileKinds.isStill(name)) {
      return Optional.empty();
    }
    Path path = LocalFiles.path(name);
    Matcher match = NUMBER.matcher(String.valueOf(path.getFileName()));
    if (Files.exists(path) || !match.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new NamePattern(
            Objects.requireNonNullElse(path.getParent(), Path.of("")),
            match.group(1).replace("%%", "%"),
            match.group(2).isEmpty() ? 0 : Integer.parseInt(match.group(2)),
            match.group(3).replace("%%", "%")));
  }

  public Path file(long number) {
    String plain = Long.toString(number);
    return folder.resolve(
        prefix + "0".repeat(Math.max(0, digits - plain.length())) + plain + suffix);
  }

  /** The files that exist, by number. */
  public NavigableMap<Long, Path> existing() throws IOException {
    Pattern numbered =
        Pattern.compile(Pattern.quote(prefix) + "(\\d{1,18})" + Pattern.quote(suffix));
    NavigableMap<Long, Path> found = new TreeMap<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        Matcher match = numbered.matcher(String.valueOf(entry.getFileName()));
        if (match.matches() && file(Long.parseLong(match.group(1))).equals(entry)) {
          found.put(Long.parseLong(match.group(1)), entry);
        }
      }
    }
    return found;
  }
}
