package dev.quell.media.y4m;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE170M;

import dev.quell.image.ColorModel;
import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.Stamp;
import dev.quell.media.ffmpeg.FormatConverter;
import dev.quell.media.ffmpeg.PictureShape;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.file.RawWriter;
import dev.quell.media.file.StagedFile;
import dev.quell.media.model.Inventory;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.Orientation;
import dev.quell.media.output.Destination;
import dev.quell.media.output.FrameWriter;
import dev.quell.pipeline.Processed;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes YUV4MPEG2 to a file or standard output. */
public final class Y4mWriter implements FrameWriter {
  private static final byte[] FRAME = "FRAME\n".getBytes(StandardCharsets.US_ASCII);

  private final Destination destination;
  private final @Nullable StagedFile file;
  private @Nullable RawWriter out;
  private @Nullable FormatConverter converter;
  private FieldOrder firstOrder = FieldOrder.PROGRESSIVE;
  private long count;
  private double firstFrame;

  /** With no file, it writes to standard output. */
  public Y4mWriter(Destination destination, @Nullable StagedFile file) {
    this.destination = destination;
    this.file = file;
    destination.refuseEncodingOptions();
    destination.noticeAllTracksDropped();
  }

  @Override
  public void write(Processed processed) {
    PictureShape shape = destination.shapeOf(processed.source());
    try {
      if (out == null) {
        out = file == null ? RawWriter.standardOutput() : RawWriter.open(destination.begin(file));
      }
      if (converter == null) {
        firstOrder = processed.source().fieldOrder();
        converter = writeHeader(out, shape, firstOrder);
      }
      checkPace(processed.source().stamp());
      if (processed.source().fieldOrder() != firstOrder
          && destination.details().y4mHeader().isEmpty()) {
        destination.noticeOnce(
            "the interlacing changes midway, but Y4M marks all frames like the first");
      }
      Frame frame = converter.apply(processed.result(), shape);
      try {
        writeFrame(out, frame);
      } finally {
        frame.release();
      }
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(destination.name(), failure);
    }
  }

  @Override
  public void finish(boolean whole) {
    try {
      if (out != null) {
        out.close();
      }
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(destination.name(), failure);
    }
  }

  @Override
  public Optional<Inventory> readBack() {
    return Optional.of(Inventory.EMPTY);
  }

  @Override
  public void close() {
    if (converter != null) {
      converter.close();
    }
    finish(false);
  }

  /** Y4M has a rate and no timestamps. */
  private void checkPace(Stamp stamp) {
    double frames = stamp.seconds() * destination.input().info().frameRate().value() - count;
    if (count++ == 0) {
      firstFrame = frames;
    } else if (Math.abs(frames - firstFrame) > 1) {
      destination.noticeOnce("Y4M holds no timestamps, so the uneven frame times become even");
    }
  }

  private FormatConverter writeHeader(RawWriter to, PictureShape first, FieldOrder order)
      throws IOException {
    MediaInput input = destination.input();
    Orientation turn = input.info().orientation();
    PictureShape upright = first.turned(turn);
    PictureShape shape = upright.in(Y4mHeader.nearest(upright.format()));
    if (first.format().model() == ColorModel.RGB) {
      // Y4M cannot name a matrix, and its readers assume this one.
      shape = shape.withColors(AVCOL_RANGE_MPEG, AVCOL_SPC_SMPTE170M);
    }

    Optional<String> copied = destination.details().y4mHeader();
    FieldOrder stored = turn.equals(Orientation.UPRIGHT) ? order : FieldOrder.PROGRESSIVE;
    String header = copied.orElse(Y4mHeader.of(shape, input.info().frameRate(), stored).line());
    to.write(header.getBytes(StandardCharsets.ISO_8859_1));
    return new FormatConverter(copied.isPresent() ? first : shape, turn, destination::notice);
  }

  private static void writeFrame(RawWriter to, Frame frame) throws IOException {
    to.write(FRAME);
    for (int p = 0; p < frame.format().planes(); p++) {
      if (frame.format().bits() == 8) {
        to.write(frame.bytes(p));
      } else {
        to.write(frame.shorts(p));
      }
    }
    to.flush();
  }
}
