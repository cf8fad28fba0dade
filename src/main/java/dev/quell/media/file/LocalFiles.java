package dev.quell.media.file;

import dev.quell.support.QuellException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/** Paths from what users type, and plain words for what the file system answers. */
public final class LocalFiles {
  private LocalFiles() {}

  public static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException invalid) {
      throw new QuellException(
          name + ": this system cannot spell that file name; try a UTF-8 locale", invalid);
    }
  }

  public static QuellException cannotRead(String name, IOException cause) {
    return new QuellException("cannot read " + name + ": " + reason(cause), cause);
  }

  public static QuellException cannotWrite(String name, IOException cause) {
    return new QuellException("cannot write " + name + ": " + reason(cause), cause);
  }

  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return reason == null ? "input/output error" : reason.toLowerCase(Locale.ROOT);
  }
}
