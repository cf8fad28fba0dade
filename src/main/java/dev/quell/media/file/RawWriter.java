package dev.quell.media.file;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Writes header lines and little-endian planes to a file or a pipe, with one copy. */
public final class RawWriter implements AutoCloseable {

  private final FileChannel channel;
  private final boolean owned;
  private final ByteBuffer buffer = RawBuffers.allocate();

  private RawWriter(FileChannel channel, boolean owned) {
    this.channel = channel;
    this.owned = owned;
  }

  public static RawWriter open(Path file) throws IOException {
    return new RawWriter(FileChannel.open(file, StandardOpenOption.WRITE), true);
  }

  public static RawWriter standardOutput() {
    return new RawWriter(new FileOutputStream(FileDescriptor.out).getChannel(), false);
  }

  public void write(byte[] data) throws IOException {
    for (int done = 0; done < data.length; ) {
      if (!buffer.hasRemaining()) {
        flush();
      }
      int count = Math.min(data.length - done, buffer.remaining());
      buffer.put(data, done, count);
      done += count;
    }
  }

  public void write(short[] data) throws IOException {
    for (int done = 0; done < data.length; ) {
      if (buffer.remaining() < Short.BYTES) {
        flush();
      }
      int count = Math.min(data.length - done, buffer.remaining() / Short.BYTES);
      buffer.asShortBuffer().put(data, done, count);
      buffer.position(buffer.position() + count * Short.BYTES);
      done += count;
    }
  }

  public void flush() throws IOException {
    buffer.flip();
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
    buffer.clear();
  }

  @Override
  public void close() throws IOException {
    if (owned) {
      channel.close();
    }
  }
}
