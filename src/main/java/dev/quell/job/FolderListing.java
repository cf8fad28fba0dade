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

/**
 * The videos and stills under a folder. It leaves out hidden names, which are the system's own
 * files; links to folders, which could loop; and the output folder.
 */
public final class FolderListing {
  private final Path out;
  private final List<Path> files = new ArrayList<>();
  private final List<Path> sources = new ArrayList<>();
  private final Set<String> identities = new HashSet<>();
  private final List<String> errors = new ArrayList<>();
  private final SortedSet<String> otherExtensions = new TreeSet<>();
  private int others;

  private FolderListing(Path out) {
    this.out = out;
  }

  public static FolderListing of(Path root, Path out) {
    return ofAll(List.of(root), out);
  }

  /** A folder by itself gives its content. Among several inputs, each keeps its own name. */
  static FolderListing ofAll(List<Path> ins, Path out) {
    FolderListing listing = new FolderListing(out);
    for (Path in : ins) {
      try {
        Path name = in.toAbsolutePath().normalize().getFileName();
        Path within = name == null ? Path.of("") : name;
        if (!Files.isDirectory(in)) {
          listing.addFile(in, within);
        } else if (listing.isOut(in)) {
          throw new UsageException(
              out + " is the input folder, which is never written over; choose another");
        } else {
          listing.addFolder(in, ins.size() == 1 ? Path.of("") : within);
        }
      } catch (IOException failure) {
        throw new QuellException("cannot read " + in + ": " + reason(failure), failure);
      }
    }
    return listing;
  }

  /** Each file's place within the folder, in order of name. */
  public List<Path> files() {
    return files;
  }

  /** The path of each of those. */
  List<Path> sources() {
    return sources;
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

  /** Why a file operation failed, without the names. */
  public static String reason(IOException failure) {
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

  private void addFolder(Path folder, Path within) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(entry -> entries.add(entry.getFileName()));
    }
    entries.removeIf(entry -> entry.toString().startsWith("."));
    Collections.sort(entries);
    for (Path entry : entries) {
      try {
        addEntry(folder.resolve(entry), within.resolve(entry));
      } catch (IOException failure) {
        errors.add("cannot read " + folder.resolve(entry) + ": " + reason(failure));
      }
    }
  }

  private void addFile(Path path, Path within) throws IOException {
    identities.add(identity(path));
    if (!path.toFile().exists()) {
      throw new IOException("its name is in another encoding than the system's, so rename it");
    }
    if (!Files.isRegularFile(path)) {
      throw new IOException("it is a pipe or a device, so clean it by itself into a named file");
    }
    files.add(within);
    sources.add(path);
  }

  private void addEntry(Path path, Path within) throws IOException {
    String name = within.toString();
    if (Files.isDirectory(path)) {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) && !isOut(path)) {
        addFolder(path, within);
      }
    } else if ((FileKinds.isVideo(name) || FileKinds.isStill(name))
        && !Files.readAttributes(path, BasicFileAttributes.class).isOther()) {
      addFile(path, within);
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
