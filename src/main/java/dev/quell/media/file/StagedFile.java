package dev.quell.media.file;

import dev.quell.support.QuellException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file that is written beside its target and takes the target's name only when complete, so a
 * failure leaves nothing that looks finished and harms nothing that existed. A device or a named
 * pipe is written directly.
 */
public final class StagedFile implements AutoCloseable {
  /** Leaves room for the staging suffix within a file system's 255 bytes, in any script. */
  private static final int KEPT_NAME_LENGTH = 50;

  private final Path shown;
  private final Path target;
  private final Path staging;
  private final boolean overwrite;
  private boolean settled;
  private boolean published;

  private StagedFile(Path shown, Path target, Path staging, boolean overwrite) {
    this.shown = shown;
    this.target = target;
    this.staging = staging;
    this.overwrite = overwrite;
  }

  /**
   * Checks the target and makes an empty file beside it.
   *
   * @param inputs files that the target must not be, by any name or link
   */
  public static StagedFile create(Path target, boolean overwrite, List<Path> inputs) {
    check(target, overwrite, inputs);
    try {
      if (isSpecial(target)) {
        return new StagedFile(target, target, target, overwrite);
      }
      Path real = Files.exists(target) ? target.toRealPath() : target;
      String mark =
          ProcessHandle.current().pid()
              + "-"
              + Integer.toHexString(ThreadLocalRandom.current().nextInt());
      Path staging = real.resolveSibling("." + shortName(real) + "." + mark + ".incomplete");
      Files.createFile(staging);
      StagedFile staged = new StagedFile(target, real, staging, overwrite);
      staged.inheritPermissions();
      return staged;
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(target.toString(), failure);
    }
  }

  /** Refuses a target that is an input or a folder, or that exists and may not be replaced. */
  public static void check(Path target, boolean overwrite, List<Path> inputs) {
    if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    checkNotInput(target, inputs);
    if (Files.isDirectory(target)) {
      throw new QuellException("cannot write " + target + ": it is a folder");
    }
    if (!overwrite && !isSpecial(target)) {
      throw new QuellException(target + " exists; use --overwrite to replace it");
    }
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new QuellException("cannot write " + target + ": permission denied");
    }
  }

  public static void checkNotInput(Path target, List<Path> inputs) {
    for (Path input : inputs) {
      if (isSameFile(target, input)) {
        throw new QuellException(
            "%s is the input %s, which is never written over; choose another name"
                .formatted(target, input));
      }
    }
  }

  /** {@link #check} for many targets, in a time that grows only with the count of all files. */
  public static void checkAll(Iterable<Path> targets, boolean overwrite, List<Path> inputs)
      throws IOException {
    Map<String, Path> byIdentity = new HashMap<>();
    for (Path target : targets) {
      if (byIdentity.isEmpty()) {
        for (Path input : inputs) {
          byIdentity.put(identity(input), input);
        }
      }
      check(target, overwrite, Stream.ofNullable(byIdentity.get(identity(target))).toList());
    }
  }

  /** Removes what killed processes left beside a target. */
  public static void removeAbandoned(Path target) {
    Pattern staged =
        Pattern.compile(
            Pattern.quote("." + shortName(target)) + "\\.(\\d{1,10})-\\p{XDigit}+\\.incomplete");
    Path folder = Objects.requireNonNullElse(target.getParent(), Path.of(""));
    try (DirectoryStream<Path> siblings = Files.newDirectoryStream(folder)) {
      for (Path sibling : siblings) {
        Matcher match = staged.matcher(String.valueOf(sibling.getFileName()));
        if (match.matches() && ProcessHandle.of(Long.parseLong(match.group(1))).isEmpty()) {
          Files.deleteIfExists(sibling);
        }
      }
    } catch (IOException unreadable) {
      // Tidying is a courtesy; if the folder is at fault, writing to it will say so.
    }
  }

  /** Where to write. */
  public Path path() {
    return published ? target : staging;
  }

  /** Gives the written and closed file its target's name. */
  public void commit() {
    sync();
    publish();
  }

  /** Keeps the written and closed file under a free name such as {@code out.partial.mp4}. */
  public Path keepPartial() {
    if (isDirect() || published) {
      return shown;
    }
    for (int attempt = 1; ; attempt++) {
      Path partial = partialName(target, attempt);
      if (!Files.exists(partial, LinkOption.NOFOLLOW_LINKS)) {
        try {
          Files.move(staging, partial);
        } catch (IOException failure) {
          throw LocalFiles.cannotWrite(partial.toString(), failure);
        }
        settled = true;
        return partial;
      }
    }
  }

  /** The names that {@link #keepPartial()} tries, counted from 1. */
  public static Path partialName(Path target, int attempt) {
    String name = String.valueOf(target.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    String mark = attempt == 1 ? ".partial" : ".partial-" + attempt;
    return target.resolveSibling(name.substring(0, dot) + mark + name.substring(dot));
  }

  /** Removes the file unless it was committed or kept. */
  @Override
  public void close() {
    if (!settled && !isDirect()) {
      settled = true;
      // The failure that led here is the one to report, so a failed removal stays silent.
      staging.toFile().delete();
    }
  }

  /** Whether this is a device or a pipe, in which a writer cannot go back. */
  public boolean isDirect() {
    return staging.equals(target);
  }

  public boolean replaces() {
    return !settled && Files.exists(target);
  }

  /** Waits for the disk: some report that they are full only now, and a crash may follow. */
  public void sync() {
    if (isDirect() || settled) {
      return;
    }
    try (FileChannel channel = FileChannel.open(staging, StandardOpenOption.WRITE)) {
      channel.force(false);
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(shown.toString(), failure);
    }
  }

  /** Renames without waiting for the disk. */
  public void publish() {
    if (isDirect() || settled) {
      return;
    }
    try {
      if (overwrite) {
        Files.move(staging, target, StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.move(staging, target);
      }
      published = true;
      settled = true;
    } catch (FileAlreadyExistsException appeared) {
      throw new QuellException(
          shown + " appeared meanwhile and was left alone; the result is " + keepPartial(),
          appeared);
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(shown.toString(), failure);
    }
  }

  /** A private file stays private when it is replaced. */
  private void inheritPermissions() {
    PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    try {
      if (old != null && Files.exists(target)) {
        Files.setPosixFilePermissions(staging, old.readAttributes().permissions());
      }
    } catch (IOException unsupported) {
      // Memory cards and some network shares have no permissions to set.
    }
  }

  private static String shortName(Path file) {
    String name = String.valueOf(file.getFileName());
    int length = Math.min(KEPT_NAME_LENGTH, name.codePointCount(0, name.length()));
    return name.substring(0, name.offsetByCodePoints(0, length));
  }

  /** Whether a file is a device or a pipe. */
  public static boolean isSpecial(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
  }

  /** The same for every name and link of one file. */
  private static String identity(Path file) throws IOException {
    if (!Files.exists(file)) {
      return file.toString();
    }
    Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    return String.valueOf(key != null ? key : file.toRealPath());
  }

  private static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException missing) {
      return false;
    }
  }
}
