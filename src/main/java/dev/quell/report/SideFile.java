package dev.quell.report;

import dev.quell.media.file.StagedFile;
import dev.quell.support.QuellException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;

/**
 * A UTF-8 text file, such as metrics or a saved profile, that appears whole or not at all. Closing
 * it without {@link #commit()} leaves nothing.
 */
public final class SideFile implements AutoCloseable {
  private final Path name;
  private final StagedFile staged;
  private final FileChannel channel;
  private final Writer writer;
  private long mark;

  private SideFile(Path name, StagedFile staged) throws IOException {
    this.name = name;
    this.staged = staged;
    channel = FileChannel.open(staged.path(), StandardOpenOption.WRITE);
    writer =
        new BufferedWriter(
            new OutputStreamWriter(Channels.newOutputStream(channel), StandardCharsets.UTF_8));
  }

  /**
   * Starts a file, or says why it cannot be written.
   *
   * @param protectedFiles the run's inputs, which it must not replace by any name or link
   */
  public static SideFile create(Path file, boolean overwrite, Collection<Path> protectedFiles) {
    StagedFile staged = StagedFile.create(file, overwrite, List.copyOf(protectedFiles));
    try {
      return new SideFile(file, staged);
    } catch (IOException failed) {
      staged.close();
      throw failure(file, failed);
    }
  }

  /** Writes a whole file; see {@link #create}. */
  public static void write(
      Path file, boolean overwrite, Collection<Path> protectedFiles, String text) {
    try (SideFile created = create(file, overwrite, protectedFiles)) {
      created.commit(text);
    }
  }

  /** Writes the whole text, and commits. */
  public void commit(String text) {
    attempt(() -> writer.write(text));
    commit();
  }

  public void commit() {
    attempt(writer::close);
    staged.commit();
  }

  /** Keeps what has been written, under a name that says it is partial. */
  public Path keepPartial() {
    attempt(writer::close);
    return staged.keepPartial();
  }

  @Override
  public void close() {
    try (staged) {
      writer.close();
    } catch (IOException unwanted) {
      // The text is being thrown away, so it does not matter that its end could not be written.
    }
  }

  /** Sets the place that {@link #rewind()} goes back to. A pipe has no such place. */
  void mark() throws IOException {
    writer.flush();
    mark = Files.isRegularFile(staged.path()) ? channel.position() : -1;
  }

  void rewind() throws IOException {
    writer.flush();
    if (mark >= 0) {
      channel.truncate(mark);
    }
  }

  /** Use it within {@link #attempt}. */
  Writer writer() {
    return writer;
  }

  interface Writing {
    void run() throws IOException;
  }

  /** Does some writing, and names this file if that fails. */
  void attempt(Writing writing) {
    try {
      writing.run();
    } catch (IOException failed) {
      throw failure(name, failed);
    }
  }

  public static QuellException failure(Path file, IOException failed) {
    return new QuellException("cannot write " + file + ": " + failed.getMessage(), failed);
  }
}
