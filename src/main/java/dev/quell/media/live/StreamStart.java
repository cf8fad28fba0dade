package dev.quell.media.live;

import java.util.Locale;

/** What the first bytes of a pipe say that it holds. */
public enum StreamStart {
  /** A JPEG picture, which more may follow. */
  JPEG,
  /** JPEG pictures with lines of text between them. */
  MULTIPART,
  /** Text that names other addresses, as HLS, DASH and SDP do. */
  PLAYLIST,
  /** An MP4 or MOV file whose index lies beyond more media than a demuxer keeps in memory. */
  LATE_INDEX,
  OTHER;

  private static final int MOST_TEXT_BYTES = 4096;
  private static final int MUCH_MEDIA_BYTES = 1 << 20;

  /** Reads no further than it must, since a live source's next bytes may be slow to come. */
  public static StreamStart of(ReplayPipe pipe) {
    StringBuilder lead = new StringBuilder();
    while (lead.length() < MOST_TEXT_BYTES && isText(pipe.peek(lead.length()))) {
      lead.append((char) pipe.peek(lead.length()));
    }
    int at = lead.length();
    String text = lead.toString().strip().toLowerCase(Locale.ROOT);
    if (pipe.peek(at) == 0xFF && pipe.peek(at + 1) == 0xD8 && pipe.peek(at + 2) == 0xFF) {
      if (text.isEmpty()) {
        return JPEG;
      }
      if (text.contains("--") || text.contains("content-")) {
        return MULTIPART;
      }
    }
    boolean byteOrderMark = number(pipe, 0) >> 8 == 0xEFBBBF;
    if (byteOrderMark
        || text.startsWith("#extm3u")
        || text.startsWith("<")
        || text.startsWith("v=0")) {
      return PLAYLIST;
    }
    return hasLateIndex(pipe) ? LATE_INDEX : OTHER;
  }

  /** Whether a {@link #PLAYLIST} is a DASH manifest. */
  static boolean isDash(ReplayPipe pipe) {
    StringBuilder lead = new StringBuilder();
    while (lead.length() < MOST_TEXT_BYTES && pipe.peek(lead.length()) >= 0) {
      lead.append((char) pipe.peek(lead.length()));
    }
    return lead.toString().toLowerCase(Locale.ROOT).contains("<mpd");
  }

  public boolean isJpegs() {
    return this == JPEG || this == MULTIPART;
  }

  private static boolean isText(int value) {
    return (value >= ' ' && value <= '~') || value == '\r' || value == '\n' || value == '\t';
  }

  private static boolean hasLateIndex(ReplayPipe pipe) {
    for (int at = 0; at < MOST_TEXT_BYTES; ) {
      long size = number(pipe, at);
      StringBuilder type = new StringBuilder();
      for (int i = 4; i < 8; i++) {
        type.append((char) pipe.peek(at + i));
      }
      if (type.toString().equals("mdat")) {
        // A size of 1 says that the true one, of 64 bits, follows.
        return size == 1
            ? number(pipe, at + 8) > 0 || number(pipe, at + 12) > MUCH_MEDIA_BYTES
            : size > MUCH_MEDIA_BYTES;
      }
      if (size < 8 || !type.toString().matches("ftyp|free|skip|wide|uuid")) {
        return false;
      }
      at += (int) Math.min(size, MOST_TEXT_BYTES);
    }
    return false;
  }

  /** Four bytes, the highest first. */
  private static long number(ReplayPipe pipe, int at) {
    long value = 0;
    for (int i = 0; i < 4; i++) {
      value = value << 8 | Math.max(0, pipe.peek(at + i));
    }
    return value;
  }
}
