package dev.quell.media.segment;

import dev.quell.image.Frame;
import dev.quell.image.Stamp;
import dev.quell.media.container.Container;
import dev.quell.media.container.ContainerWriter;
import dev.quell.media.file.FileKinds;
import dev.quell.media.file.StagedFile;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.Trait;
import dev.quell.media.model.WriteOptions;
import dev.quell.media.output.Audit;
import dev.quell.media.output.Destination;
import dev.quell.media.output.FrameWriter;
import dev.quell.media.y4m.Y4mWriter;
import dev.quell.pipeline.FrameReport;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Sink;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a stretch of an output's video by itself. The whole output's first frame decides the
 * encoder, the shape and the origin of time, as it does in a run from the start.
 */
public final class SegmentRecorder implements Sink, AutoCloseable {
  private final Destination destination;
  private final Audit audit;
  private @Nullable FrameWriter writer;
  private @Nullable PacketSpool spool;

  /** The output's name gives its format. Nothing is written there. */
  public SegmentRecorder(String output, MediaInput from, WriteOptions options) {
    destination = new Destination(output, from, options);
    audit = new Audit(destination);
  }

  /** Whether an output of this name can be made of segments. */
  public static boolean suits(String output) {
    return FileKinds.hasChoiceOfEncoding(output) || isRaw(output);
  }

  static boolean isRaw(String output) {
    return FileKinds.extension(output).equals("y4m");
  }

  /**
   * Starts the segment's file. Call it before the input seeks.
   *
   * @param first the whole output's first frame
   * @param from a time just before the segment's own first frame
   */
  public void start(Path file, Frame first, double from) {
    StagedFile staged = destination.stage(file);
    if (isRaw(destination.name())) {
      writer = new Y4mWriter(destination, staged);
      prime(writer, first, from);
    } else {
      Container container = Container.of(FileKinds.extension(destination.name()));
      ContainerWriter coded = new ContainerWriter(destination, staged, container);
      writer = coded;
      spool = new PacketSpool(staged.path());
      spool.describe(coded.divert(first, spool::write));
    }
  }

  @Override
  public void accept(Processed processed) {
    started().write(processed);
    audit.see(processed.source());
  }

  /** Finishes the file, and gives what the input was found to hold, for the joiner's audit. */
  public List<Trait> commit() {
    started().finish(true);
    if (spool != null) {
      spool.close();
    }
    destination.commit();
    return List.copyOf(audit.found().traits());
  }

  @Override
  public void close() {
    try (destination;
        PacketSpool ignored = spool) {
      if (writer != null) {
        writer.close();
      }
    }
  }

  private FrameWriter started() {
    if (writer == null) {
      throw new IllegalStateException("the segment has not been started");
    }
    return writer;
  }

  /**
   * A raw segment begins with the output's first frame, in step with its own. The join drops it.
   */
  private void prime(FrameWriter raw, Frame first, double from) {
    Stamp own = first.stamp();
    double step = 1 / destination.input().info().frameRate().value();
    double seconds = Math.max(own.seconds() - step, from - step / 2);
    first.setStamp(new Stamp(own.index(), seconds, own.capturedNanos()));
    raw.write(new Processed(first, first, FrameReport.of("", false), 0));
    first.setStamp(own);
  }
}
