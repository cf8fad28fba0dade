package dev.quell.media.live;

import dev.quell.media.ffmpeg.DemuxRequest.Pipe;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Finds the JPEG pictures in a pipe by their own markers, and gives them out as well-formed
 * multipart. Cheap cameras get boundaries, headers and lengths wrong in every way, or send none, so
 * all that lies between pictures is ignored. FFmpeg's own JPEG parser would hold each picture back
 * until the next begins.
 */
public final class JpegReframer implements Pipe {
  /** The demuxer that reads the result. */
  public static final String FORMAT = "mpjpeg";

  private static final int MARKER = 0xFF;
  private static final int START = 0xD8;
  private static final int END = 0xD9;

  /** What runs on for longer is cut off, so that it cannot fill memory. */
  private static final int MOST_BYTES = 1 << 27;

  private final Pipe source;
  private final ByteBuffer input = ByteBuffer.allocate(1 << 15).limit(0);
  private ByteBuffer header = ByteBuffer.allocate(0);
  private ByteBuffer body = ByteBuffer.allocate(0);
  private byte[] picture = new byte[1 << 16];
  private int length;
  private int endCode;

  /** Whether the next picture's start marker has been read already. */
  private boolean started;

  public JpegReframer(Pipe source) {
    this.source = source;
  }

  @Override
  public int read(ByteBuffer target) {
    if (!body.hasRemaining()) {
      if (!started && !skipToStart()) {
        return endCode;
      }
      readPicture();
      String lines = "\r\n--frame\r\nContent-Type: image/jpeg\r\nContent-Length: " + length;
      header = StandardCharsets.US_ASCII.encode(lines + "\r\n\r\n");
      body = ByteBuffer.wrap(picture, 0, length);
    }
    ByteBuffer from = header.hasRemaining() ? header : body;
    int count = Math.min(target.remaining(), from.remaining());
    target.put(from.slice().limit(count));
    from.position(from.position() + count);
    return count;
  }

  @Override
  public void close() {
    source.close();
  }

  private boolean skipToStart() {
    int previous = 0;
    for (int value = next(); value >= 0; value = next()) {
      if (previous == MARKER && value == START && peek() == MARKER) {
        return true;
      }
      previous = value;
    }
    return false;
  }

  /**
   * Reads from after a start marker to the end marker or, where that is missing, the next start.
   */
  private void readPicture() {
    started = false;
    length = 0;
    append(MARKER);
    append(START);
    int previous = 0;
    while (length < MOST_BYTES) {
      int value = copy();
      if (value < 0 || (previous == MARKER && value == END)) {
        return;
      }
      if (previous == MARKER && value == START) {
        length -= 2;
        started = true;
        return;
      }
      if (previous == MARKER && beginsSegment(value)) {
        // A segment may hold anything, even a whole thumbnail.
        int left = (copy() << 8 | copy()) - 2;
        while (left > 0 && copy() >= 0) {
          left--;
        }
      }
      previous = value;
    }
  }

  /** All markers have a length after them but fill bytes, restarts, and the start and end. */
  private static boolean beginsSegment(int code) {
    return code >= 0xC0 && code != MARKER && (code < 0xD0 || code > END);
  }

  private int copy() {
    int value = next();
    if (value >= 0) {
      append(value);
    }
    return value;
  }

  private void append(int value) {
    if (length == picture.length) {
      picture = Arrays.copyOf(picture, 2 * length);
    }
    picture[length++] = (byte) value;
  }

  private int next() {
    return peek() < 0 ? -1 : input.get() & 0xFF;
  }

  private int peek() {
    while (!input.hasRemaining() && endCode == 0) {
      endCode = Math.min(0, source.read(input.clear()));
      input.flip();
    }
    return input.hasRemaining() ? input.get(input.position()) & 0xFF : -1;
  }
}
