package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_frame;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersrc_add_frame;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_alloc;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_config;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_free;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_get_filter;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_parse_ptr;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_UNSPEC;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_describe;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_get_sample_fmt_name;

import dev.quell.image.FrameFormat;
import dev.quell.media.model.Fraction;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avfilter.AVFilterContext;
import org.bytedeco.ffmpeg.avfilter.AVFilterGraph;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** An FFmpeg filter graph with one input and one output. The filter library loads on first use. */
public final class FilterChain implements AutoCloseable {
  private final String failure;
  private final AVFilterGraph graph;
  private final AVFrame filtered;
  private final AVFilterContext source;
  private final AVFilterContext sink;

  private FilterChain(String kind, String input, String filters, int threads) {
    failure = "cannot run the filter '" + filters + "'";
    graph = avfilter_graph_alloc();
    filtered = av_frame_alloc();
    graph.nb_threads(threads);
    String text = kind + "@in=" + input + "," + filters + "," + kind + "sink@out";
    try (BytePointer nativeText = Av.utf8(text)) {
      FfmpegErrors.check(
          () -> avfilter_graph_parse_ptr(graph, nativeText, (PointerPointer<?>) null, null, null),
          failure);
      FfmpegErrors.check(() -> avfilter_graph_config(graph, null), failure);
    } catch (RuntimeException refused) {
      close();
      throw refused;
    }
    source = avfilter_graph_get_filter(graph, kind + "@in");
    sink = avfilter_graph_get_filter(graph, kind + "sink@out");
  }

  static FilterChain ofVideo(
      String filters, PixelLayout layout, PictureShape shape, Fraction timeBase, int threads) {
    FrameFormat format = shape.format();
    ColorTags colors = shape.colors();
    String input =
        "video_size=%sx%s:pix_fmt=%s:time_base=%s"
                .formatted(format.width(), format.height(), layout.name(), text(timeBase))
            + ":range=%s:colorspace=%s".formatted(colors.range(), colors.matrix());
    return new FilterChain("buffer", input, filters, threads);
  }

  /** For sound as {@link #describe} gives it. */
  public static FilterChain ofAudio(String filters, String input) {
    return new FilterChain("abuffer", input, filters, 1);
  }

  /** A kind of sound, in the form of the options of FFmpeg's audio source. */
  public static String describe(
      int sampleFormat, int sampleRate, AVChannelLayout channels, Fraction timeBase) {
    String format = Av.text(av_get_sample_fmt_name(sampleFormat));
    return "sample_fmt=%s:sample_rate=%s:channel_layout=%s:time_base=%s"
        .formatted(format, sampleRate, describe(channels), text(timeBase));
  }

  private static String text(Fraction ratio) {
    return ratio.numerator() + "/" + ratio.denominator();
  }

  public static String describe(AVChannelLayout channels) {
    try (BytePointer text = new BytePointer(256)) {
      av_channel_layout_describe(channels, text, text.capacity());
      return channels.order() == AV_CHANNEL_ORDER_UNSPEC
          ? channels.nb_channels() + "C"
          : Av.text(text.limit(0));
    }
  }

  public AVFilterContext sink() {
    return sink;
  }

  /**
   * Filters a frame, which is left empty, or with null all that are held back. Results are lent.
   */
  public void push(@Nullable AVFrame frame, Consumer<AVFrame> out) {
    int added = av_buffersrc_add_frame(source, frame);
    if (added != AVERROR_EOF) {
      Av.check(added, failure);
    }
    for (int result = av_buffersink_get_frame(sink, filtered);
        !Av.isDrained(result);
        result = av_buffersink_get_frame(sink, filtered)) {
      Av.check(result, failure);
      try {
        out.accept(filtered);
      } finally {
        av_frame_unref(filtered);
      }
    }
  }

  @Override
  public void close() {
    avfilter_graph_free(graph);
    av_frame_free(filtered);
  }
}
