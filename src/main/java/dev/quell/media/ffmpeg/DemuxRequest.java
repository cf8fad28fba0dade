package dev.quell.media.ffmpeg;

import dev.quell.media.file.RawReader;
import java.nio.file.Path;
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
    @Nullable RawReader pipe) {

  /** A file by its literal name, which can lead to other files but never to the network. */
  public static DemuxRequest file(String name, Path file) {
    return new DemuxRequest(
        name, Av.url(file), "file", "", Map.of("pattern_type", "none"), null, null);
  }

  public static DemuxRequest pipe(String name, RawReader reader) {
    return new DemuxRequest(name, "", "none", "", Map.of(), null, reader);
  }
}
