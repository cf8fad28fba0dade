package dev.quell.media;

import dev.quell.media.broadcast.BroadcastWriter;
import dev.quell.media.broadcast.Receiver;
import dev.quell.media.container.Container;
import dev.quell.media.container.ContainerWriter;
import dev.quell.media.file.FileKinds;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.file.NamePattern;
import dev.quell.media.file.StagedFile;
import dev.quell.media.live.LiveTimeouts;
import dev.quell.media.metadata.StillTags;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.WriteOptions;
import dev.quell.media.output.Audit;
import dev.quell.media.output.Destination;
import dev.quell.media.output.FrameWriter;
import dev.quell.media.still.StillWriter;
import dev.quell.media.y4m.Y4mWriter;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Sink;
import dev.quell.support.QuellException;
import dev.quell.support.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Writes results to a file, an image sequence, standard output or a {@link Receiver}. Nothing takes
 * the output's name before {@link #commit()}, unless the input is live: then the file has its name
 * from the first frame on, and stays playable however the process ends.
 */
public final class Recorder implements Sink, AutoCloseable {
  /** Reveals whether standard output is redirected onto the input file. */
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

  private final Destination destination;
  private final FrameWriter writer;
  private final Audit audit;
  private boolean written;
  private boolean finished;

  private Recorder(Destination destination, FrameWriter writer) {
    this.destination = destination;
    this.writer = writer;
    audit = new Audit(destination);
  }

  /** Checks the output and prepares it. The input must stay open until this is finished. */
  public static Recorder open(String out, MediaInput from, WriteOptions options) {
    Optional<Receiver> receiver = Receiver.named(out);
    if (receiver.isPresent()) {
      return open(receiver.get(), from, options, LiveTimeouts.USUAL);
    }
    Destination destination =
        new Destination(out.equals("-") ? "standard output" : out, from, options);
    try {
      return new Recorder(destination, writer(out, destination));
    } catch (RuntimeException failure) {
      destination.close();
      throw failure;
    }
  }

  static Recorder open(
      Receiver receiver, MediaInput from, WriteOptions options, LiveTimeouts timeouts) {
    Destination destination = Destination.sent(receiver.name(), from, options);
    return new Recorder(destination, new BroadcastWriter(destination, receiver, timeouts));
  }

  /** Whether an output is a network address or a virtual camera, rather than a file. */
  public static boolean isSent(String out) {
    return Receiver.named(out).isPresent();
  }

  @Override
  public synchronized void accept(Processed processed) {
    if (finished) {
      throw new IllegalStateException(destination.name() + " is already finished");
    }
    writer.write(processed);
    audit.see(processed.source());
    if (!(writer instanceof StillWriter)) {
      destination.details().imageFile(processed.source().stamp()).ifPresent(this::noticeStillTags);
    }
    written = true;
  }

  /** Finishes the output, says what it lacks of the input, and gives it its name. */
  public synchronized void commit() {
    if (!written) {
      throw new QuellException("no frame was written to " + destination.name());
    }
    finish(true);
    audit.report(writer);
    destination.commit();
  }

  /**
   * Finishes what has been written as a playable file, under a name that says it is partial. A live
   * recording keeps its own name.
   *
   * @return the name, or empty if there was nothing to keep or the output is a pipe
   */
  public synchronized Optional<Path> keepPartial() {
    if (!written || finished) {
      return Optional.empty();
    }
    finish(false);
    return destination.keepPartial();
  }

  /** Removes the output unless it was committed or kept, or is a live recording. */
  @Override
  public synchronized void close() {
    try (destination;
        writer) {
      if (written && destination.input().info().live()) {
        finish(false);
      }
    } catch (QuellException failure) {
      destination.options().notices().accept(String.valueOf(failure.getMessage()));
    } finally {
      finished = true;
    }
  }

  /** No video has a place for what a still's file says of it. */
  private void noticeStillTags(Path still) {
    StillTags tags = StillTags.read(still);
    List<String> lost = new ArrayList<>(tags.missingFrom(StillTags.NONE));
    tags.extras().forEach(extra -> lost.add("its " + extra));
    if (!lost.isEmpty()) {
      destination.noticeOnce(
          "a still loses "
              + String.join(" and ", lost)
              + " in a video; keep the original if you need that");
    }
  }

  private void finish(boolean whole) {
    if (!finished) {
      finished = true;
      writer.finish(whole);
    }
  }

  private static FrameWriter writer(String out, Destination destination) {
    if (out.equals("-")) {
      if (Files.isRegularFile(STANDARD_OUTPUT)) {
        StagedFile.checkNotInput(STANDARD_OUTPUT, destination.input().files());
      }
      return new Y4mWriter(destination, null);
    }
    Optional<NamePattern> pattern = NamePattern.parse(out);
    if (pattern.isPresent()) {
      return StillWriter.sequence(destination, pattern.get());
    }
    String extension = FileKinds.extension(out);
    Path target = LocalFiles.path(out);
    StagedFile.check(target, true, destination.input().files());
    if (!FileKinds.isStill(out) && !FileKinds.isVideo(out)) {
      if (StagedFile.isSpecial(target)) {
        return new Y4mWriter(destination, destination.stage(target));
      }
      throw new UsageException(
          "cannot tell a format from the name "
              + out
              + "; end it in .mp4, .mkv, .mov, .webm, .y4m, .png or another known extension");
    }
    StagedFile.removeAbandoned(target);
    StagedFile file = destination.stage(target);
    if (extension.equals("y4m")) {
      return new Y4mWriter(destination, file);
    }
    boolean animated =
        extension.equals("png")
            && !destination.input().info().still()
            && destination.details().formatName().equals("apng");
    return FileKinds.isStill(out) && !animated
        ? StillWriter.single(destination, file)
        : new ContainerWriter(destination, file, Container.of(animated ? "apng" : extension));
  }
}
