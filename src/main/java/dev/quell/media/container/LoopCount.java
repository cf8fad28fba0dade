package dev.quell.media.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.file.LocalFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How often a GIF or an animated PNG plays, which FFmpeg's demuxers keep to themselves. */
final class LoopCount {
  /** The count comes before the first frame, after at most a profile and some text. */
  private static final int HEAD_BYTES = 1 << 20;

  private static final Pattern GIF_REPEATS =
      Pattern.compile("!\\xFF\\x0B(?:NETSCAPE2\\.0|ANIMEXTS1\\.0)\\x03\\x01(.)(.)", Pattern.DOTALL);
  private static final Pattern PNG_PLAYS =
      Pattern.compile("\\x00\\x00\\x00\\x08acTL.{4}(.{4})", Pattern.DOTALL);

  private LoopCount() {}

  /** The count of plays, where 0 is for ever. Empty for another format, and for a pipe. */
  static OptionalInt of(Demuxer demuxer, Path file) {
    boolean gif = demuxer.formatName().equals("gif");
    if (!(gif || demuxer.formatName().equals("apng")) || !Files.isRegularFile(file)) {
      return OptionalInt.empty();
    }
    Matcher count;
    try (InputStream in = Files.newInputStream(file)) {
      count =
          (gif ? GIF_REPEATS : PNG_PLAYS)
              .matcher(new String(in.readNBytes(HEAD_BYTES), ISO_8859_1));
    } catch (IOException failure) {
      throw LocalFiles.cannotRead(demuxer.name(), failure);
    }
    if (!count.find()) {
      return OptionalInt.of(1);
    }
    if (!gif) {
      return OptionalInt.of(
          Math.max(0, ByteBuffer.wrap(count.group(1).getBytes(ISO_8859_1)).getInt()));
    }
    int repeats = count.group(1).charAt(0) | count.group(2).charAt(0) << Byte.SIZE;
    return OptionalInt.of(repeats == 0 ? 0 : repeats + 1);
  }
}
