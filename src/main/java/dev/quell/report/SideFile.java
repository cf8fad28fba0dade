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
  private long kept;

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
   * @param spared the run's inputs, which it must not replace by any name or link
   */
  public static SideFile create(Path file, boolean overwrite, Collection<Path> spared) {
    StagedFile staged = StagedFile.create(file, overwrite, List.copyOf(spared));
    try {
      return new SideFile(file, staged);
    } catch (IOException failed) {
      staged.close();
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
    finish();
    staged.commit();
  }

  /** Keeps what has been written, under a name that says it is partial. */
  public Path keepPartial() {
    finish();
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
    kept = Files.isRegularFile(staged.path()) ? channel.position() : -1;
  }

  void rewind() throws IOException {
    writer.flush();
    if (kept >= 0) {
      channel.truncate(kept);
    }
  }

  /** Report what it throws through {@link #failure}. */
  Writer writer() {
    return writer;
  }

  QuellException failure(IOException failed) {
    return failure(name, failed);
  }

  private void finish() {
    try {
      writer.close();
    } catch (IOException failed) {
      throw failure(failed);
    }
  }

  private static QuellException failure(Path file, IOException failed) {
    return new QuellException("cannot write " + file + ": " + failed.getMessage(), failed);
  }
}
