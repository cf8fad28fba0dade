package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avfilter.avfilter_get_by_name;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_license;
import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.image.Stamp;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.VideoInfo;
import dev.quell.support.QuellException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** Runs one of FFmpeg's filter graphs, such as {@code hqdn3d=4:3}, over frames of one format. */
public final class FilterGraph implements AutoCloseable {
  /**
   * A filter's name: at the start or after a separator that is not escaped, and after any labels.
   */
  private static final Pattern NAME =
      Pattern.compile("(?:^|(?<!\\\\)[,;])(?:\\s|\\[[^\\]]*\\])*(\\w+)");

  private final FrameFormat format;
  private final PixelLayout layout;
  private final ColorTags colors;
  private final FilterChain chain;
  private final AVFrame picture = av_frame_alloc();
  private final FrameImporter importer = new FrameImporter(new FramePool());
  private final NavigableMap<Long, Stamp> stamps = new TreeMap<>();
  private long count;

  private FilterGraph(FrameFormat format, PixelLayout layout, ColorTags colors, FilterChain chain) {
    this.format = format;
    this.layout = layout;
    this.colors = colors;
    this.chain = chain;
  }

  /** Whether this build of FFmpeg has a filter. The LGPL build lacks hqdn3d, among others. */
  public static boolean has(String filter) {
    Av.load();
    return avfilter_get_by_name(filter) != null;
  }

  /** Throws a {@link QuellException} that names a missing filter or a wrong option. */
  public static FilterGraph open(String graph, FrameFormat format, int threads) {
    Av.load();
    PixelLayout layout = PixelLayout.of(format);
    ColorTags colors = ColorTags.untagged(AVCOL_RANGE_UNSPECIFIED, AVCHROMA_LOC_UNSPECIFIED);
    PictureShape shape = new PictureShape(format, colors, Fraction.ONE);
    for (Matcher name = NAME.matcher(graph.replaceAll("'[^']*'", "")); name.find(); ) {
      if (!has(name.group(1))) {
        String build = Av.text(avfilter_license()).startsWith("LGPL") ? "LGPL build" : "build";
        throw new QuellException(
            "this %s of FFmpeg has no filter '%s'".formatted(build, name.group(1)));
      }
    }
    String filters = graph + ",format=" + layout.name();
    Fraction timeBase = VideoInfo.DEFAULT_RATE.inverse();
    FilterChain chain = FilterChain.ofVideo(filters, layout, shape, timeBase, threads);
    return new FilterGraph(format, layout, colors, chain);
  }

  /**
   * Filters a frame, which stays the caller's. Results may come later than their frames; each has
   * its frame's stamp, and whoever takes it releases it.
   */
  public void push(Frame frame, Consumer<Frame> out) {
    if (!frame.format().equals(format)) {
      throw new QuellException("a filter graph takes frames of one size and layout");
    }
    av_frame_unref(picture);
    layout.allocate(picture, format.width(), format.height());
    layout.write(frame, picture);
    colors.applyTo(picture);
    picture.pts(count).duration(1).flags(FrameImporter.flags(frame.fieldOrder()));
    stamps.put(count++, frame.stamp());
    chain.push(picture, filtered -> deliver(filtered, out));
  }

  /** Gives the results that are held back. No frame may follow. */
  public void finish(Consumer<Frame> out) {
    chain.push(null, filtered -> deliver(filtered, out));
  }

  @Override
  public void close() {
    chain.close();
    importer.close();
    av_frame_free(picture);
  }

  private void deliver(AVFrame filtered, Consumer<Frame> out) {
    Frame frame = importer.copy(filtered);
    Map.Entry<Long, Stamp> own = stamps.floorEntry(filtered.pts());
    if (own != null) {
      frame.setStamp(own.getValue());
      stamps.headMap(own.getKey()).clear();
    }
    out.accept(frame);
  }
}
