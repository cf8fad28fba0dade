package dev.quell.media.live;

import dev.quell.media.ffmpeg.DemuxRequest.Pipe;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Keeps the first bytes of a pipe, so that it can be read again once it is known what it holds. */
public final class ReplayPipe implements Pipe {
  private static final int CHUNK_BYTES = 1 << 15;

  private final Pipe source;
  private byte[] kept = new byte[0];
  private int length;
  private int position;
  private int endCode;
  private boolean keeping = true;

  public ReplayPipe(Pipe source) {
    this.source = source;
  }

  /** Goes back to the first byte for the last time: what comes from now on is not kept. */
  public Pipe replay() {
    position = 0;
    keeping = false;
    return this;
  }

  /** The byte at a place, from 0 to 255, or -1 if the pipe ends before. It consumes nothing. */
  int peek(int index) {
    while (index >= length && endCode == 0) {
      keepMore();
    }
    return index < length ? kept[index] & 0xFF : -1;
  }

  /** Writes what has been read so far to a file that goes when Java ends. */
  Path save() throws IOException {
    Path file = Files.createTempFile("quell-download", "");
    file.toFile().deleteOnExit();
    return Files.write(file, Arrays.copyOf(kept, length));
  }

  int keptBytes() {
    return length;
  }

  @Override
  public int read(ByteBuffer target) {
    if (keeping) {
      peek(position);
    }
    if (position < length) {
      int count = Math.min(target.remaining(), length - position);
      target.put(kept, position, count);
      position += count;
      if (!keeping && position == length) {
        kept = new byte[0];
      }
      return count;
    }
    return endCode < 0 ? endCode : source.read(target);
  }

  @Override
  public void close() {
    source.close();
  }

  private void keepMore() {
    if (kept.length - length < CHUNK_BYTES) {
      kept = Arrays.copyOf(kept, 2 * length + CHUNK_BYTES);
    }
    int count = source.read(ByteBuffer.wrap(kept, length, CHUNK_BYTES));
    length += Math.max(0, count);
    endCode = Math.min(0, count);
  }
}
