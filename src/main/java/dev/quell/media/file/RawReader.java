package dev.quell.media.file;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads header lines and little-endian planes from a file or a pipe, with one copy. */
public final class RawReader implements AutoCloseable {
  private final FileChannel channel;
  private final boolean seekable;
  private final ByteBuffer buffer = RawBuffers.allocate().limit(0);

  private RawReader(FileChannel channel, boolean seekable) {
    this.channel = channel;
    this.seekable = seekable;
  }

  public static RawReader open(Path file) throws IOException {
    return new RawReader(FileChannel.open(file), Files.isRegularFile(file));
  }

  public static RawReader standardInput() {
    return new RawReader(new FileInputStream(FileDescriptor.in).getChannel(), false);
  }

  public boolean seekable() {
    return seekable;
  }

  public long size() throws IOException {
    return channel.size();
  }

  public long position() throws IOException {
    return channel.position() - buffer.remaining();
  }

  public void seek(long position) throws IOException {
    channel.position(position);
    buffer.limit(0);
  }

  public boolean atEnd() throws IOException {
    return !fill(1);
  }

  /** Whether these ASCII characters come next. It consumes nothing. */
  public boolean startsWith(String text) throws IOException {
    if (!fill(text.length())) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (buffer.get(buffer.position() + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The next byte, or -1 at the end. */
  public int read() throws IOException {
    return fill(1) ? buffer.get() & 0xFF : -1;
  }

  /** Reads what is at hand, or returns -1 at the end. */
  public int readSome(ByteBuffer target) throws IOException {
    if (!fill(1)) {
      return -1;
    }
    int count = Math.min(target.remaining(), buffer.remaining());
    target.put(buffer.slice().limit(count));
    buffer.position(buffer.position() + count);
    return count;
  }

  /** The text up to a line feed, or null if there is none within so many bytes. */
  public @Nullable String line(int limit) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int c = read(); c >= 0 && text.length() < limit; c = read()) {
      if (c == '\n') {
        return text.toString();
      }
      text.append((char) c);
    }
    return null;
  }

  /** Fills the array, or returns false if the input ends first. */
  public boolean readFully(byte[] target) throws IOException {
    for (int done = 0; done < target.length; ) {
      if (!fill(1)) {
        return false;
      }
      int count = Math.min(target.length - done, buffer.remaining());
      buffer.get(target, done, count);
      done += count;
    }
    return true;
  }

  public boolean readFully(short[] target) throws IOException {
    for (int done = 0; done < target.length; ) {
      if (!fill(Short.BYTES)) {
        return false;
      }
      int count = Math.min(target.length - done, buffer.remaining() / Short.BYTES);
      buffer.asShortBuffer().get(target, done, count);
      buffer.position(buffer.position() + count * Short.BYTES);
      done += count;
    }
    return true;
  }

  /** From any thread; a read that is waiting throws {@link ClosedChannelException}. */
  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException ignored) {
      // Nothing was written, so nothing is lost.
    }
  }

  private boolean fill(int needed) throws IOException {
    while (buffer.remaining() < needed) {
      buffer.compact();
      int count = channel.read(buffer);
      buffer.flip();
      if (count < 0) {
        return false;
      }
    }
    return true;
  }
}
