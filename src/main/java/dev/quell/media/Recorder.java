package dev.quell.media;

import dev.quell.image.Frame;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Sink;
import dev.quell.support.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes results to a file, an image sequence or standard output. Nothing takes the output's name
 * before {@link #commit()}, unless the input is live. One thread calls at a time.
 */
public final class Recorder implements Sink, AutoCloseable {
  private final StagedFile file;
  private final String out;
  private final MediaInput from;
  private @Nullable RawWriter writer;

  private Recorder(String out, MediaInput from, WriteOptions options) {
    this.out = out;
    this.from = from;
    file =
        StagedFile.create(
            LocalFiles.path(out.equals("-") ? "/dev/null" : out),
            options.overwrite(),
            from.files());
  }

  /** Checks the output and prepares it. The input must stay open until this is finished. */
  public static Recorder open(String out, MediaInput from, WriteOptions options) {
    if (!out.equals("-") && !Set.of("y4m", "pfm").contains(FileKinds.extension(out))) {
      throw new UsageException(out + ": the output must be Y4M or PFM");
    }
    return new Recorder(out, from, options);
  }

  @Override
  public void accept(Processed processed) {
    Frame frame = processed.result();
    try {
      if (frame.format().isFloat()) {
        try (OutputStream stream = Files.newOutputStream(file.path())) {
          Pfm.write(frame, stream);
        }
        return;
      }
      if (writer == null) {
        writer = out.equals("-") ? RawWriter.standardOutput() : RawWriter.open(file.path());
        writer.write(((Y4mInput) from).header().line().getBytes(StandardCharsets.ISO_8859_1));
      }
      writer.write("FRAME\n".getBytes(StandardCharsets.US_ASCII));
      for (int p = 0; p < frame.format().planes(); p++) {
        if (frame.format().bits() == 8) {
          writer.write(frame.bytes(p));
        } else {
          writer.write(frame.shorts(p));
        }
      }
      writer.flush();
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(out, failure);
    }
  }

  /** Finishes the output and gives it its name. */
  public void commit() {
    file.commit();
  }

  /**
   * Finishes what has been written as a playable file, under a name that says it is partial.
   *
   * @return that name, or empty if there was nothing to keep or the output is a pipe
   */
  public Optional<Path> keepPartial() {
    return file.isDirect() ? Optional.empty() : Optional.of(file.keepPartial());
  }

  /** Removes the output unless it was committed or kept. */
  @Override
  public void close() {
    file.close();
  }
}
