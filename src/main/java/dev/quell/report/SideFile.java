package dev.quell.report;

import dev.quell.support.QuellException;
import dev.quell.support.UsageException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A text file, such as metrics or a saved profile, that appears whole or not at all. It is written
 * beside its target and renamed by {@link #commit()}; closing it without that removes it.
 */
public final class SideFile implements AutoCloseable {
  private final Path name;
  private final Path target;
  private final Path draft;
  private final boolean overwrite;
  private final BufferedWriter writer;

  private SideFile(Path name, boolean overwrite) throws IOException {
    this.name = name;
    this.overwrite = overwrite;
    // A pipe or a device is written into, never replaced.
    boolean special = Files.exists(name) && !Files.isRegularFile(name);
    target = Files.isRegularFile(name) ? name.toRealPath() : name;
    String unique = Integer.toHexString(ThreadLocalRandom.current().nextInt());
    draft = special ? name : target.resolveSibling(".quell-" + unique + ".tmp");
    writer =
        Files.newBufferedWriter(
            draft,
            StandardCharsets.UTF_8,
            special ? StandardOpenOption.WRITE : StandardOpenOption.CREATE_NEW);
    if (!special) {
      draft.toFile().deleteOnExit();
    }
  }

  /**
   * Starts a file, or says why it cannot be written.
   *
   * @param spared the run's other files, which it must not replace by any name or link
   */
  public static SideFile create(Path file, boolean overwrite, Collection<Path> spared) {
    try {
      for (Path other : spared) {
        if (same(file, other)) {
          throw new UsageException("cannot write " + file + ": this run also uses it as " + other);
        }
      }
      if (Files.isDirectory(file)) {
        throw new QuellException("cannot write " + file + ": it is a folder");
      }
      if (!overwrite && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new FileAlreadyExistsException(file.toString());
      }
      return new SideFile(file, overwrite);
    } catch (IOException failed) {
      throw failure(file, failed);
    }
  }

  /** Writes the whole text, and commits. */
  public void commit(String text) {
    try {
      writer.write(text);
    } catch (IOException failed) {
      throw failure(failed);
    }
    commit();
  }

  public void commit() {
    try {
      writer.close();
      if (draft.equals(target)) {
        return;
      }
      if (overwrite) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.move(draft, target);
      }
    } catch (IOException failed) {
      throw failure(failed);
    }
  }

  @Override
  public void close() {
    try {
      try {
        writer.close();
      } finally {
        if (!draft.equals(target)) {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException failed) {
      throw failure(failed);
    }
  }

  /** In UTF-8. Report what it throws through {@link #failure}. */
  Writer writer() {
    return writer;
  }

  QuellException failure(IOException failed) {
    return failure(name, failed);
  }

  private static QuellException failure(Path file, IOException failed) {
    if (failed instanceof FileAlreadyExistsException) {
      return new QuellException(file + " exists: pass --overwrite to replace it", failed);
    }
    String reason = failed.getMessage();
    if (failed instanceof NoSuchFileException) {
      reason = "its folder does not exist";
    } else if (failed instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (failed instanceof FileSystemException system) {
      reason = system.getReason();
    }
    return new QuellException("cannot write " + file + ": " + reason, failed);
  }

  /** Whether two names lead to one file, or will once it is written. */
  private static boolean same(Path a, Path b) throws IOException {
    if (Files.exists(a) && Files.exists(b)) {
      return Files.isSameFile(a, b);
    }
    Path folderA = a.toAbsolutePath().getParent();
    Path folderB = b.toAbsolutePath().getParent();
    return folderA != null
        && folderB != null
        && a.getFileName().equals(b.getFileName())
        && same(folderA, folderB);
  }
}
