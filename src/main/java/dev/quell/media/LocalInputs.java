package dev.quell.media;

import dev.quell.support.QuellException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Opens files, image sequences and pipes. A file is known by its content, not its name. */
final class LocalInputs {
  private LocalInputs() {}

  /** Whether a name is an existing file's, which makes it literal whatever it looks like. */
  static boolean exists(String in) {
    return new File(in).exists();
  }

  static MediaInput open(String in, ReadOptions options) {
    if (in.equals("-")) {
      try {
        // Where the system names it, a file redirected to standard input is guarded like any other.
        return new Y4mInput(
            "standard input", List.of(Path.of("/dev/stdin")), RawReader.standardInput(), options);
      } catch (IOException failure) {
        throw LocalFiles.cannotRead("standard input", failure);
      }
    }
    return openFile(in, LocalFiles.path(in), options);
  }

  static MediaInput openFile(String name, Path file, ReadOptions options) {
    if (Files.isDirectory(file)) {
      throw new QuellException(name + " is a folder, not a video or a picture");
    }
    RawReader reader = null;
    try {
      reader = RawReader.open(file);
      if (reader.atEnd()) {
        throw new QuellException(name + " is empty");
      }
      if (Pfm.comesNext(reader)) {
        return new PfmInput(name, file, Pfm.read(name, reader));
      }
      MediaInput input = new Y4mInput(name, List.of(file), reader, options);
      reader = null;
      return input;
    } catch (IOException failure) {
      throw LocalFiles.cannotRead(name, failure);
    } finally {
      if (reader != null) {
        reader.close();
      }
    }
  }
}
