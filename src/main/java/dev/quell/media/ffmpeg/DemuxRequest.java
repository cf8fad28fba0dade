package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;

import dev.quell.media.file.RawReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Demuxer} is to open, and how.
 *
 * @param name what to call it in messages
 * @param protocols the protocols that it, and whatever it names, may use, between commas
 * @param format the demuxer to force, or an empty string to go by the content
 * @param options options for the demuxer and its protocol
 * @param interrupted polled while a call blocks; true makes the call fail
 * @param pipe what to read in place of the URL
 */
public record DemuxRequest(
    String name,
    String url,
    String protocols,
    String format,
    Map<String, String> options,
    @Nullable BooleanSupplier interrupted,
    @Nullable Pipe pipe) {

  /** Bytes that can be read only once. */
  public interface Pipe {
    /**
     * Waits for some bytes and returns their count, or FFmpeg's negative code for why none come.
     */
    int read(ByteBuffer target);

    /** From any thread; a read that is waiting fails. */
    void close();

    static Pipe of(RawReader reader) {
      return new Pipe() {
        @Override
        public int read(ByteBuffer target) {
          try {
            int count = reader.readSome(target);
            return count < 0 ? AVERROR_EOF : count;
          } catch (IOException failure) {
            return AVERROR_EXIT;
          }
        }

        @Override
        public void close() {
          reader.close();
        }
      };
    }
  }

  /** A file by its literal name, which can lead to other files but never to the network. */
  public static DemuxRequest file(String name, Path file) {
    return new DemuxRequest(
        name, Av.url(file), "file", "", Map.of("pattern_type", "none"), null, null);
  }

  public static DemuxRequest pipe(String name, Pipe pipe) {
    return new DemuxRequest(name, "", "none", "", Map.of(), null, pipe);
  }

  public DemuxRequest withFormat(String demuxer) {
    return new DemuxRequest(name, url, protocols, demuxer, options, interrupted, pipe);
  }

  /** The same request for bytes that are already coming, which can lead to no other address. */
  public DemuxRequest through(Pipe open) {
    return new DemuxRequest(name, "", "none", format, options, interrupted, open);
  }

  /** The options with the protocols among them, in a map of the caller's own. */
  Map<String, String> allOptions() {
    Map<String, String> all = new HashMap<>(options);
    all.put("protocol_whitelist", protocols);
    return all;
  }
}
