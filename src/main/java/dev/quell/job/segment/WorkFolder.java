package dev.quell.job.segment;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.file.StagedFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * The finished parts of one output, in a hidden folder beside it. A part is a folder that gets its
 * name by a rename, so it is whole or absent, and the first of several attempts wins.
 */
public final class WorkFolder {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String NOTES = "notes.json";

  /** A longer name is replaced by its hash, to leave room for the suffix in any script. */
  private static final int LONGEST_NAME = 60;

  private final Path root;
  private final Path folder;

  /** The key is a {@link FileOrder#key()}. Nothing is made until there is something to keep. */
  public WorkFolder(Path target, String key) {
    root = rootOf(target);
    folder = root.resolve(key);
  }

  /** Whether any run has left work for an output. */
  public static boolean existsFor(Path target) {
    return Files.isDirectory(rootOf(target));
  }

  /** Removes all work for an output, under any key. */
  public static void removeFor(Path target) {
    remove(rootOf(target).toFile());
  }

  /** Whether there is work under another key, and none under this one. */
  boolean isStale() {
    return Files.isDirectory(root) && !Files.isDirectory(folder);
  }

  /** Removes the folders if no part is in them. */
  public void tidy() {
    if (folder.toFile().delete()) {
      root.toFile().delete();
    }
  }

  public boolean has(String part) {
    return Files.exists(fileOf(part, NOTES));
  }

  public Path fileOf(String part, String name) {
    return folder.resolve(part).resolve(name);
  }

  /** The notes of a part, unless it is absent or they are spoilt. */
  public <T> Optional<T> notesOf(String part, Class<T> type) {
    Path file = fileOf(part, NOTES);
    try {
      return Optional.of(JSON.readValue(Files.readAllBytes(file), type));
    } catch (NoSuchFileException | JsonProcessingException unusable) {
      return Optional.empty();
    } catch (IOException failure) {
      throw LocalFiles.cannotRead(file.toString(), failure);
    }
  }

  public void discard(String part) {
    remove(folder.resolve(part).toFile());
  }

  public Attempt attempt(String part) {
    Path own = folder.resolve(part + "." + UUID.randomUUID() + ".incomplete");
    try {
      // The output's own folder is not made: a mistyped name must fail as it does in one piece.
      if (!root.toFile().mkdir() && !Files.isDirectory(root)) {
        Files.createDirectory(root);
      }
      return new Attempt(Files.createDirectories(own), folder.resolve(part));
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(root.toString(), failure);
    }
  }

  /** One try at a part, of which closing leaves nothing unless it was committed. */
  public static final class Attempt implements AutoCloseable {
    private final Path own;
    private final Path finished;

    private Attempt(Path own, Path finished) {
      this.own = own;
      this.finished = finished;
    }

    public Path file(String name) {
      return own.resolve(name);
    }

    /** Its other files must be on the disk already. */
    public void commit(Record notes) {
      try (StagedFile staged = StagedFile.create(file(NOTES), false, List.of())) {
        JSON.writeValue(staged.path().toFile(), notes);
        staged.commit();
        Files.move(own, finished, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException failure) {
        if (!Files.exists(finished.resolve(NOTES))) {
          throw LocalFiles.cannotWrite(finished.toString(), failure);
        }
      }
    }

    @Override
    public void close() {
      remove(own.toFile());
    }
  }

  private static Path rootOf(Path target) {
    String name = String.valueOf(target.getFileName());
    String fitting = name.length() > LONGEST_NAME ? FileOrder.hash(name) : name;
    return target.resolveSibling("." + fitting + ".segments");
  }

  /** As much as it can: what stays only takes room, and another attempt may be removing it too. */
  private static void remove(File file) {
    File[] inside =
        Files.isDirectory(file.toPath(), LinkOption.NOFOLLOW_LINKS) ? file.listFiles() : null;
    for (File entry : inside == null ? new File[0] : inside) {
      remove(entry);
    }
    file.delete();
  }
}
