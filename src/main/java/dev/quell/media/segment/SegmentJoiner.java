package dev.quell.media.segment;

import dev.quell.image.Frame;
import dev.quell.media.container.Container;
import dev.quell.media.container.ContainerWriter;
import dev.quell.media.file.FileKinds;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.file.StagedFile;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.Trait;
import dev.quell.media.model.WriteOptions;
import dev.quell.media.output.Audit;
import dev.quell.media.output.Destination;
import dev.quell.media.y4m.Y4mWriter;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;

/**
 * Makes an output of its segments without encoding them again. The ordinary writer does the rest,
 * so the other tracks, the chapters and the tags are those of a run in one piece.
 */
public final class SegmentJoiner implements AutoCloseable {
  private final Destination destination;
  private final Audit audit;
  private final BooleanSupplier cancelled;

  /** A segment's file, the times of its frames, and what its {@link SegmentRecorder} found. */
  public record Part(Path file, List<Double> times, List<Trait> traits) {}

  /** The output's name gives its format. */
  public SegmentJoiner(
      String output, MediaInput from, WriteOptions options, BooleanSupplier cancelled) {
    destination = new Destination(output, from, options);
    audit = new Audit(destination);
    this.cancelled = cancelled;
  }

  /**
   * Writes the file, or nothing if it is cancelled.
   *
   * @param first the frame that the segments were started with
   * @return whether the file was written
   */
  public boolean join(List<Part> parts, Frame first, Path file) {
    StagedFile staged = destination.stage(file);
    audit.see(first);
    parts.forEach(part -> audit.note(part.traits()));
    if (SegmentRecorder.isRaw(destination.name())) {
      joinRaw(parts, staged);
    } else {
      joinCoded(parts, first, staged);
    }
    if (cancelled.getAsBoolean()) {
      return false;
    }
    destination.commit();
    return true;
  }

  @Override
  public void close() {
    destination.close();
  }

  private void joinCoded(List<Part> parts, Frame first, StagedFile staged) {
    Container container = Container.of(FileKinds.extension(destination.name()));
    try (ContainerWriter writer = new ContainerWriter(destination, staged, container)) {
      List<Double> times = parts.stream().flatMap(part -> part.times().stream()).toList();
      AVCodecParameters stream = writer.startJoin(first, times);
      SegmentClock clock = new SegmentClock();
      for (Part part : parts) {
        if (cancelled.getAsBoolean()) {
          return;
        }
        clock.next(() -> sortedTimes(part.file(), stream));
        PacketSpool.read(
            part.file(),
            stream,
            packet -> {
              clock.retime(packet);
              writer.join(packet);
            });
      }
      writer.finish(true);
      audit.report(writer);
    }
  }

  private static long[] sortedTimes(Path spool, AVCodecParameters stream) {
    LongStream.Builder times = LongStream.builder();
    PacketSpool.read(spool, stream, packet -> times.add(packet.pts()));
    return times.build().sorted().toArray();
  }

  /** Each part is a Y4M file with the same header, and one frame too many at its start. */
  private void joinRaw(List<Part> parts, StagedFile staged) {
    try (Y4mWriter forNotices = new Y4mWriter(destination, staged);
        OutputStream out = Files.newOutputStream(staged.path())) {
      for (int i = 0; i < parts.size() && !cancelled.getAsBoolean(); i++) {
        Part part = parts.get(i);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(part.file()))) {
          long header = copyLine(in, i == 0 ? out : OutputStream.nullOutputStream());
          in.skipNBytes((Files.size(part.file()) - header) / (part.times().size() + 1));
          in.transferTo(out);
        }
      }
      audit.report(forNotices);
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(destination.name(), failure);
    }
  }

  private static long copyLine(InputStream in, OutputStream out) throws IOException {
    long length = 0;
    for (int next = in.read(); next >= 0; next = next == '\n' ? -1 : in.read()) {
      out.write(next);
      length++;
    }
    return length;
  }
}
