package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_CHANNEL_LAYOUT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_SAMPLE_FORMAT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_SAMPLE_RATE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_WMAV2;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_ch_layout;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_format;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_sample_rate;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_set_frame_size;
import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_UNSPEC;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_from_mask;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_subset;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_get_sample_fmt_name;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.Decoder;
import dev.quell.media.ffmpeg.Encoder;
import dev.quell.media.ffmpeg.FilterChain;
import dev.quell.media.ffmpeg.TrackNames;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.TimeRange;
import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** Converts sound that the output cannot hold as it is, keeping its place on the time line. */
final class AudioTrack implements Track {
  /** Leaves it to FFmpeg to pick the channels, and to mix into them. */
  static final String NEAREST_LAYOUT = "";

  private static final int BITS_PER_CHANNEL = 112_000;
  private static final int MOST_BITS = 640_000;

  private final Decoder decoder;
  private final Encoder encoder;
  private final Fraction timeBase;
  private final double startTime;
  private final Runnable onRejected;
  private final Runnable onWidened;
  private final int firstChannels;
  private final CopiedTrack output;
  private final AVFrame decoded = av_frame_alloc();

  private @Nullable FilterChain filters;
  private String filteredKind = "";
  private double decodedUpTo;
  private long nextSample = Long.MIN_VALUE;

  /**
   * Opens both codecs and adds a stream, or throws a {@link QuellException} and adds none.
   *
   * @param layout FFmpeg's name for the channels to write
   * @param onWidened told when the sound gets more channels than it started with
   */
  AudioTrack(
      AVStream source,
      double startTime,
      AVCodec codec,
      String layout,
      Muxer muxer,
      Runnable onRejected,
      Runnable onWidened) {
    this.onWidened = onWidened;
    firstChannels = source.codecpar().ch_layout().nb_channels();
    this.startTime = startTime;
    this.onRejected = onRejected;
    timeBase = Av.fraction(source.time_base(), Fraction.ONE);
    encoder = new Encoder(codec, "cannot encode " + TrackNames.of(source));
    try {
      openEncoder(source.codecpar(), codec, layout, muxer);
      decoder = Decoder.open(TrackNames.of(source), source, true);
    } catch (RuntimeException failure) {
      encoder.close();
      av_frame_free(decoded);
      throw failure;
    }
    output = CopiedTrack.ofEncoded(source, encoder, muxer, startTime, onRejected);
  }

  /** The layouts that take each of some channels as it is, the most widely played first. */
  static List<String> faithfulLayouts(AVChannelLayout channels) {
    String own = FilterChain.describe(channels);
    if (channels.order() == AV_CHANNEL_ORDER_UNSPEC) {
      return List.of(channels.nb_channels() + "c", own);
    }
    long speakers = av_channel_layout_subset(channels, -1L);
    if (Long.bitCount(speakers) == channels.nb_channels()) {
      // Encoders take the same speakers only in FFmpeg's own order.
      try (AVChannelLayout ordered = new AVChannelLayout()) {
        av_channel_layout_from_mask(ordered.zero(), speakers);
        own = FilterChain.describe(ordered);
      }
    }
    // Codecs differ on whether a single pair of surround speakers is at the side or the back.
    return own.endsWith("(side)") ? List.of(own.replace("(side)", ""), own) : List.of(own);
  }

  /** Sound that cannot be decoded becomes silence. */
  @Override
  public void write(AVPacket packet, TimeRange range) {
    if (packet.size() > 0) {
      if (decoder.send(packet) < 0) {
        onRejected.run();
      }
      drain(range);
    }
  }

  @Override
  public void finish(TimeRange range) {
    decoder.send(null);
    drain(range);
    if (filters != null) {
      filters.push(null, frame -> encode(frame, range));
    }
    encode(null, range);
  }

  @Override
  public void close() {
    if (filters != null) {
      filters.close();
      filters = null;
    }
    decoder.close();
    encoder.close();
    av_frame_free(decoded);
  }

  /** FFmpeg's filters pick the encoder's nearest sample format, rate and channels. */
  private void openEncoder(AVCodecParameters source, AVCodec codec, String asked, Muxer muxer) {
    List<String> formats =
        Encoder.supportedNumbers(codec, AV_CODEC_CONFIG_SAMPLE_FORMAT).stream()
            .map(id -> Av.text(av_get_sample_fmt_name(id)))
            .toList();
    List<String> rates =
        Encoder.supportedNumbers(codec, AV_CODEC_CONFIG_SAMPLE_RATE).stream()
            .map(String::valueOf)
            .toList();
    List<String> layouts =
        Encoder.supported(
            codec,
            AV_CODEC_CONFIG_CHANNEL_LAYOUT,
            (values, i) -> FilterChain.describe(new AVChannelLayout(values).getPointer(i)));
    int channels = source.ch_layout().nb_channels();
    int kept = codec.id() == AV_CODEC_ID_WMAV2 ? Math.min(2, channels) : channels;
    String rate = muxer.container().is("mxf", "dv") ? "48000" : String.join("|", rates);
    String nearest = layouts.isEmpty() ? kept + "c" : String.join("|", layouts);
    String layout = asked.equals(NEAREST_LAYOUT) ? nearest : asked;
    String limits =
        "aformat=f=%s%s:cl=%s"
            .formatted(String.join("|", formats), rate.isEmpty() ? "" : ":r=" + rate, layout);
    AVCodecContext context = encoder.context();
    String kind =
        FilterChain.describe(source.format(), source.sample_rate(), source.ch_layout(), timeBase);
    try (FilterChain trial = FilterChain.ofAudio(limits, kind)) {
      context
          .sample_fmt(av_buffersink_get_format(trial.sink()))
          .sample_rate(av_buffersink_get_sample_rate(trial.sink()));
      av_buffersink_get_ch_layout(trial.sink(), context.ch_layout());
    }
    Av.set(context.time_base(), new Fraction(1, context.sample_rate()));
    long perChannel = Math.min(BITS_PER_CHANNEL, 4L * context.sample_rate());
    context.bit_rate(Math.min(MOST_BITS, perChannel * context.ch_layout().nb_channels()));
    encoder.addFlag(muxer.wantsGlobalHeaders() ? AV_CODEC_FLAG_GLOBAL_HEADER : 0);
    encoder.open(Map.of());
  }

  private void drain(TimeRange range) {
    while (decoder.receive(decoded) >= 0) {
      int rate = decoded.sample_rate();
      long time = decoded.best_effort_timestamp();
      double seconds = time == Av.NO_TIME ? decodedUpTo : time * timeBase.value() - startTime;
      decodedUpTo = seconds + (double) decoded.nb_samples() / rate;
      if (decodedUpTo <= range.start()) {
        continue;
      }
      String kind =
          FilterChain.describe(decoded.format(), rate, decoded.ch_layout(), new Fraction(1, rate));
      // A broadcast goes from stereo to surround and back.
      if (filters == null || !kind.equals(filteredKind)) {
        if (decoded.ch_layout().nb_channels() > firstChannels) {
          onWidened.run();
        }
        FilterChain fresh = newFilters(kind, range);
        if (filters != null) {
          filters.close();
        }
        filters = fresh;
        filteredKind = kind;
      }
      decoded.pts(Math.round((seconds + startTime) * rate));
      filters.push(decoded, frame -> encode(frame, range));
    }
  }

  /** The resampler trims or pads to the start of the range, and fills gaps with silence. */
  private FilterChain newFilters(String kind, TimeRange range) {
    AVCodecContext context = encoder.context();
    int rate = context.sample_rate();
    String graph = "aresample=async=1";
    if (filters == null && Double.isFinite(range.start())) {
      graph += ":first_pts=" + Math.round((range.start() + startTime) * decoded.sample_rate());
    }
    String format = Av.text(av_get_sample_fmt_name(context.sample_fmt()));
    String layout = FilterChain.describe(context.ch_layout());
    graph += ",aformat=f=%s:r=%s:cl=%s,asettb=1/sr".formatted(format, rate, layout);
    if (Double.isFinite(range.end())) {
      graph += ",atrim=end_pts=" + Math.round((range.end() + startTime) * rate);
    }
    FilterChain chain = FilterChain.ofAudio(graph, kind);
    if (context.frame_size() > 0) {
      av_buffersink_set_frame_size(chain.sink(), context.frame_size());
    }
    return chain;
  }

  private void encode(@Nullable AVFrame frame, TimeRange range) {
    if (frame != null) {
      frame.pts(Math.max(frame.pts(), nextSample));
      nextSample = frame.pts() + frame.nb_samples();
    }
    // The samples are already cut, and the encoder's lead-in before them must stay.
    TimeRange withLeadIn = new TimeRange(range.origin(), Double.NEGATIVE_INFINITY, range.end());
    encoder.encode(frame, packet -> output.write(packet, withLeadIn));
  }
}
