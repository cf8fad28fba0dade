package dev.quell.media.y4m;

import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.image.Stamp;
import dev.quell.media.ffmpeg.ColorTags;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.file.RawReader;
import dev.quell.media.model.ColorMatrix;
import dev.quell.media.model.DamageLog;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.VideoInfo;
import dev.quell.media.output.InputDetails;
import dev.quell.support.QuellException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads YUV4MPEG2 from a file or a pipe. */
public final class Y4mInput implements MediaInput, InputDetails {
  private static final String FRAME = "FRAME";
  private static final int LONGEST_LINE = 1024;

  private final String name;
  private final List<Path> files;
  private final RawReader reader;
  private final ReadOptions options;
  private final Y4mHeader header;
  private final VideoInfo info;
  private final FramePool pool = new FramePool();
  private final DamageLog damage;
  private final long firstFrameAt;
  private final long endIndex;
  private long index;
  private long wantedIndex;
  private boolean gaveFrame;
  private volatile boolean cancelled;

  /** Reads the header. The reader is this input's to close once this returns. */
  public Y4mInput(String name, List<Path> files, RawReader reader, ReadOptions options)
      throws IOException {
    this.name = name;
    this.files = files;
    this.reader = reader;
    this.options = options;
    damage = new DamageLog(name);
    header = readHeader();
    firstFrameAt = reader.seekable() ? reader.position() : 0;
    wantedIndex = ReadOptions.framesBefore(options.start(), header.rate());
    endIndex = ReadOptions.framesBefore(options.end(), header.rate());
    info = describe();
  }

  @Override
  public Optional<String> y4mHeader() {
    return Optional.of(header.line());
  }

  @Override
  public Optional<ColorTags> colors() {
    return Optional.of(header.colors());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public VideoInfo info() {
    return info;
  }

  @Override
  public List<Path> files() {
    return files;
  }

  @Override
  public Optional<String> damage() {
    return damage.summary();
  }

  @Override
  public @Nullable Frame next() {
    Frame frame = pool.acquire(header.format());
    try {
      while (!cancelled && index < endIndex && readFrame(frame)) {
        long number = index++;
        if (number >= wantedIndex) {
          frame.setStamp(new Stamp(number, number / header.rate().value(), System.nanoTime()));
          gaveFrame = true;
          return frame;
        }
      }
    } catch (IOException failure) {
      if (!cancelled) {
        note(LocalFiles.reason(failure));
      }
    }
    frame.release();
    if (!gaveFrame && !cancelled) {
      throw options.start() > 0
          ? options.startsPastTheEnd(name)
          : new QuellException(damage().orElse(name + " has no frames"));
    }
    return null;
  }

  @Override
  public boolean seek(double seconds) {
    if (!reader.seekable()) {
      return false;
    }
    wantedIndex = ReadOptions.framesBefore(Math.max(options.start(), seconds), header.rate());
    try {
      reader.seek(firstFrameAt);
    } catch (IOException failure) {
      throw LocalFiles.cannotRead(name, failure);
    }
    index = 0;
    return true;
  }

  @Override
  public void cancel() {
    cancelled = true;
    if (!reader.seekable()) {
      reader.close();
    }
  }

  @Override
  public void close() {
    reader.close();
  }

  private Y4mHeader readHeader() throws IOException {
    String line = reader.line(LONGEST_LINE);
    if (line == null) {
      throw new QuellException(name + " has a Y4M header with no end");
    }
    try {
      return Y4mHeader.parse(line);
    } catch (QuellException refused) {
      throw new QuellException(name + ": " + refused.getMessage(), refused);
    }
  }

  private VideoInfo describe() throws IOException {
    FrameFormat format = header.format();
    Fraction aspect = header.pixelAspect().orElse(Fraction.ONE);
    ColorMatrix matrix = ColorMatrix.usualFor(format.width(), format.height());
    boolean fullRange = header.colors().isFullRange(format.model());
    VideoInfo open = VideoInfo.of(format, header.rate(), false, aspect, matrix, fullRange);
    if (!reader.seekable()) {
      return open;
    }
    long stored = (reader.size() - firstFrameAt) / plainFrameBytes();
    if (stored == 0) {
      throw new QuellException(name + " ends before its first frame does");
    }
    if (Math.min(stored, endIndex) <= wantedIndex) {
      throw options.startsPastTheEnd(name);
    }
    return open.withFrames(Math.min(stored, endIndex) - wantedIndex);
  }

  private long plainFrameBytes() {
    return FRAME.length() + 1 + header.frameBytes();
  }

  private boolean readFrame(Frame frame) throws IOException {
    if (index < wantedIndex && reader.seekable()) {
      jump();
    }
    String line = frameLine();
    if (line == null || index >= endIndex) {
      return false;
    }
    frame.setFieldOrder(fieldOrder(line));
    for (int p = 0; p < header.format().planes(); p++) {
      boolean whole =
          header.format().bits() == 8
              ? reader.readFully(frame.bytes(p))
              : reader.readFully(frame.shorts(p));
      if (!whole) {
        note("it ends in the middle of frame " + index);
        return false;
      }
    }
    return true;
  }

  /** Goes straight to the wanted frame, unless tags on the frames have moved it. */
  private void jump() throws IOException {
    long here = reader.position();
    long skipped = Math.min(wantedIndex - index, (reader.size() - here) / plainFrameBytes());
    reader.seek(here + skipped * plainFrameBytes());
    if (reader.startsWith(FRAME + "\n") || reader.atEnd()) {
      index += skipped;
    } else {
      reader.seek(here);
    }
  }

  /** The next frame's own header, looked for further on if it is not in its place. */
  private @Nullable String frameLine() throws IOException {
    if (reader.atEnd()) {
      return null;
    }
    if (!reader.startsWith(FRAME)) {
      note("frame " + index + " does not start where it should");
      long skipped = 0;
      while (!reader.startsWith(FRAME + "\n")) {
        if (cancelled || reader.read() < 0) {
          return null;
        }
        skipped++;
      }
      index += Math.round((double) skipped / plainFrameBytes());
    }
    String line = reader.line(LONGEST_LINE);
    if (line == null) {
      note("the header of frame " + index + " has no end");
    }
    return line;
  }

  /** A stream of mixed frames marks each: I, then T or B for the first field, then i or p. */
  private FieldOrder fieldOrder(String frameLine) {
    int at = frameLine.indexOf(" I");
    if (at < 0 || at + 3 >= frameLine.length() || frameLine.charAt(at + 3) != 'i') {
      return header.fieldOrder();
    }
    return Character.toLowerCase(frameLine.charAt(at + 2)) == 'b'
        ? FieldOrder.BOTTOM_FIRST
        : FieldOrder.TOP_FIRST;
  }

  private void note(String what) {
    damage.note(index / header.rate().value(), what);
  }
}
