package dev.quell.job;

import dev.quell.media.file.FileKinds;
import dev.quell.support.QuellException;
import dev.quell.support.UsageException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * The videos and stills under a folder. It leaves out hidden names, which are the system's own
 * files; links to folders, which could loop; and the output folder.
 */
public final class FolderListing {
  private final Path root;
  private final Path out;
  private final List<Path> files = new ArrayList<>();
  private final Set<String> identities = new HashSet<>();
  private final List<String> errors = new ArrayList<>();
  private final SortedSet<String> otherExtensions = new TreeSet<>();
  private int others;

  private FolderListing(Path root, Path out) {
    this.root = root;
    this.out = out;
  }

  public static FolderListing of(Path root, Path out) {
    FolderListing listing = new FolderListing(root, out);
    try {
      if (listing.isOut(root)) {
        throw new UsageException(
            out + " is the input folder, which is never written over; choose another");
      }
      listing.add(Path.of(""));
    } catch (IOException failure) {
      throw new QuellException("cannot read " + root + ": " + reason(failure), failure);
    }
    return listing;
  }

  /** Each file's place within the folder, in order of name. */
  public List<Path> files() {
    return files;
  }

  /** Whether one of the files is of a kind, known by its name. */
  boolean has(Predicate<String> kind) {
    return files.stream().map(Path::toString).anyMatch(kind);
  }

  /** A line for each entry that could not be looked at. */
  public List<String> errors() {
    return errors;
  }

  /** How many files are neither videos nor stills. */
  int others() {
    return others;
  }

  /** Their extensions, in order. */
  List<String> otherExtensions() {
    return List.copyOf(otherExtensions);
  }

  /** Whether a path leads to one of the listed files, by any name or link. */
  boolean isInput(Path path) {
    try {
      return identities.contains(identity(path));
    } catch (IOException absent) {
      return false;
    }
  }

  static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "a file has that name";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return Objects.requireNonNullElse(reason, "no such file or folder").toLowerCase(Locale.ROOT);
  }

  private void add(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(root.resolve(folder))) {
      stream.forEach(entry -> entries.add(folder.resolve(entry.getFileName())));
    }
    entries.removeIf(entry -> entry.getFileName().toString().startsWith("."));
    Collections.sort(entries);
    for (Path entry : entries) {
      try {
        addEntry(entry);
      } catch (IOException failure) {
        errors.add("cannot read " + root.resolve(entry) + ": " + reason(failure));
      }
    }
  }

  private void addEntry(Path entry) throws IOException {
    Path path = root.resolve(entry);
    String name = entry.toString();
    if (Files.isDirectory(path)) {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) && !isOut(path)) {
        add(entry);
      }
    } else if ((FileKinds.isVideo(name) || FileKinds.isStill(name))
        && !Files.readAttributes(path, BasicFileAttributes.class).isOther()) {
      identities.add(identity(path));
      if (!path.toFile().exists()) {
        throw new IOException("its name is in another encoding than the system's, so rename it");
      }
      files.add(entry);

    } else {
      others++;
      String extension = FileKinds.extension(name);
      if (!extension.isEmpty()) {
        otherExtensions.add(extension);
      }
    }
  }

  private boolean isOut(Path folder) throws IOException {
    return Files.exists(out) && Files.isSameFile(folder, out);
  }

  /** The device and inode where the system has them, so that hard links count too. */
  private static String identity(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    return Objects.toString(attributes.fileKey(), file.toRealPath().toString());
  }
}
