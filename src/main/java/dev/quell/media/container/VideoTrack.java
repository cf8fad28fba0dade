package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_FRAME_RATE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG1VIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG2VIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG4;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE170M;

import dev.quell.image.ColorModel;
import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.Encoder;
import dev.quell.media.ffmpeg.FormatConverter;
import dev.quell.media.ffmpeg.FrameTags;
import dev.quell.media.ffmpeg.PictureShape;
import dev.quell.media.ffmpeg.VideoCodec;
import dev.quell.media.ffmpeg.VideoEncoder;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.Orientation;
import dev.quell.media.model.VideoInfo;
import dev.quell.media.output.Destination;
import dev.quell.media.tuning.Pace;
import dev.quell.pipeline.Processed;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVRational;

/**
 * The denoised video of a container: brought into the encoder's shape, timed, encoded and written.
 */
final class VideoTrack implements AutoCloseable {
  /** MPEG-4 Part 2 counts time in 16 bits. */
  private static final int FINEST_MPEG4_TICK = 60_000;

  private final Destination destination;
  private final Muxer muxer;
  private final AVStream stream;
  private final VideoEncoder encoder;
  private final FormatConverter converter;
  private final Fraction timeBase;
  private final double usualDuration;
  private final boolean fromContainer;
  private final boolean startsProgressive;
  private long lastTime = Av.NO_TIME;
  private double lastSeconds;
  private long frames;
  private long packets;
  private Consumer<AVPacket> out = this::mux;

  /** Added to times after the input went back, as when a preview seeks while it records. */
  private long seekOffset;

  /** Opens the encoder for the first frame, and describes the stream. */
  VideoTrack(
      Destination destination, Muxer muxer, AVStream stream, VideoOrigin origin, Frame first) {
    this.destination = destination;
    this.muxer = muxer;
    this.stream = stream;
    Container container = muxer.container();
    VideoInfo info = destination.input().info();
    Orientation turn =
        origin.keepsOrientationIn(container) ? Orientation.UPRIGHT : info.orientation();
    boolean turned = !turn.equals(Orientation.UPRIGHT);
    PictureShape source = destination.shapeOf(first).turned(turn);
    PictureShape shape = destination.options().codec().isEmpty() ? playable(source) : source;
    FieldOrder sourceOrder =
        turned || shape.format().height() % 2 != 0 ? FieldOrder.PROGRESSIVE : first.fieldOrder();
    Optional<VideoCodec> asked = destination.options().codec().map(VideoCodec::named);
    boolean interlaced = sourceOrder != FieldOrder.PROGRESSIVE;
    VideoCodec codec =
        asked.orElseGet(() -> container.defaultCodec(shape.format(), interlaced, origin.codec()));
    codec.check(destination.options().encoding());
    FieldOrder order = sourceOrder;
    if (interlaced && codec.layoutFor(shape.format(), true).isEmpty()) {
      destination.notice(codec.name() + " cannot mark frames as interlaced");
      order = FieldOrder.PROGRESSIVE;
    }
    Fraction rate = nearestRate(codec, info.frameRate());
    timeBase = timeBase(codec, container, origin, rate);
    fromContainer = !origin.format().isEmpty();
    startsProgressive = first.fieldOrder() == FieldOrder.PROGRESSIVE;
    usualDuration = 1 / info.frameRate().value();
    boolean reorders = !container.hasFixedRate() && !container.is("asf");
    VideoEncoder.Timing timing =
        new VideoEncoder.Timing(
            timeBase, rate, order, muxer.wantsGlobalHeaders(), reorders, pace());
    encoder =
        VideoEncoder.forVideo(
            codec, shape, timing, first, destination.name(), destination.options().encoding());
    converter = new FormatConverter(encoder.shape(), turn, destination::notice);
    avcodec_parameters_from_context(stream.codecpar(), encoder.context());
    Av.set(stream.time_base(), timeBase);
    Av.set(stream.avg_frame_rate(), rate);
    Av.set(stream.sample_aspect_ratio(), shape.pixelAspect());
    origin.describe(stream, container, turn);
    noticeChanges(codec, shape.format());
  }

  /** For how many seconds a frame is shown. */
  double duration(Frame source) {
    FrameTags tags = FrameTags.of(source).orElse(null);
    return tags != null && tags.duration() > 0 && fromContainer ? tags.duration() : usualDuration;
  }

  /** Writes a frame at a time on the output's time line. */
  void write(Processed processed, double seconds) {
    Frame source = processed.source();
    long duration = Math.max(1, Math.round(duration(source) / timeBase.value()));
    long time = Math.round(seconds / timeBase.value()) + seekOffset;
    if (lastTime != Av.NO_TIME && time <= lastTime) {
      boolean wentBack = seconds < lastSeconds;
      seekOffset += wentBack ? lastTime + duration - time : 0;
      if (!wentBack && lastTime - time == 1) {
        destination.noticeOnce(
            "some frames are shown late, since this format has a fixed frame rate");
      }
      time = lastTime + (wentBack ? duration : 1);
    }
    lastTime = time;
    lastSeconds = seconds;
    frames++;
    if (startsProgressive && source.fieldOrder() != FieldOrder.PROGRESSIVE) {
      destination.noticeOnce(
          "the video turns interlaced midway, but is marked as progressive like its start; clean that part apart with --start");
    }
    Frame frame = converter.apply(processed.result(), destination.shapeOf(source));
    try {
      encoder.encode(frame, FrameTags.of(source).orElse(null), time, duration, this::write);
    } finally {
      frame.release();
    }
  }

  void finish() {
    if (frames > 0) {
      encoder.finish(this::write);
    }
    if (packets < frames) {
      destination.notice(
          "the encoder left out %s of %s frames; try another --codec"
              .formatted(frames - packets, frames));
    }
  }

  /** Whether the codec has a place in each frame for captions and the like. */
  boolean carriesFrameData() {
    return Set.of("h264", "hevc", "mpeg2video")
        .contains(Av.codecName(stream.codecpar().codec_id()));
  }

  @Override
  public void close() {
    encoder.close();
    converter.close();
  }

  private void write(AVPacket packet) {
    packets++;
    if (packet.duration() <= 0) {
      packet.duration(Math.round(usualDuration / timeBase.value()));
    }
    out.accept(packet);
  }

  /** Sends the packets elsewhere than to the muxer, with their times as the encoder gave them. */
  void divert(Consumer<AVPacket> elsewhere) {
    out = elsewhere;
  }

  /** A time of the encoder's, on the output's time line. */
  double seconds(long time) {
    return time * timeBase.value();
  }

  /** Writes a packet of this encoder's, or of one that was opened alike. */
  void mux(AVPacket packet) {
    av_packet_rescale_ts(packet, encoder.context().time_base(), stream.time_base());
    muxer.write(packet.stream_index(stream.index()));
  }

  private void noticeChanges(VideoCodec codec, FrameFormat source) {
    FrameFormat stored = encoder.shape().format();
    boolean widened =
        source.model() == ColorModel.RGB || stored.chromaShiftY() < source.chromaShiftY();
    if (widened
        && stored.model() == ColorModel.YUV
        && stored.chromaShiftY() == 0
        && codec.name().startsWith("libx26")) {
      String why =
          source.model() == ColorModel.RGB ? "to keep RGB's colour detail" : "to keep its odd size";
      String chroma = stored.chromaShiftX() == 0 ? "4:4:4 " : "4:2:2 ";
      destination.notice("stored as " + chroma + why + "; some players take only 4:2:0");
    }
  }

  private Pace pace() {
    if (destination.isSent()) {
      return Pace.STREAM;
    }
    return destination.input().info().live() ? Pace.RECORDING : Pace.FILE;
  }

  /** The picture as those who watch it live, or its recording, can take it. */
  private PictureShape playable(PictureShape source) {
    FrameFormat format = source.format();
    if (pace() == Pace.STREAM) {
      int width = Math.max(2, format.width() & ~1);
      PictureShape plain =
          source.in(FrameFormat.yuv420(width, Math.max(2, format.height() & ~1), 8));
      // Bare frames carry no tags, and a camera's are taken to have these.
      return muxer.container().isRaw()
          ? plain.withColors(AVCOL_RANGE_MPEG, AVCOL_SPC_SMPTE170M)
          : plain;
    }
    // Webcams send 4:2:2, which most browsers and phones cannot play from an MP4.
    boolean even = format.width() % 2 == 0 && format.height() % 2 == 0;
    return pace() == Pace.RECORDING && muxer.container().isQuickTime() && even
        ? source.in(FrameFormat.yuv420(format.width(), format.height(), format.bits()))
        : source;
  }

  /** MPEG-1 and MPEG-2 have a list of rates. The slowest that loses no frame will do. */
  private static Fraction nearestRate(VideoCodec codec, Fraction rate) {
    List<Fraction> allowed =
        Encoder.supported(
            codec.codec(),
            AV_CODEC_CONFIG_FRAME_RATE,
            (values, i) -> Av.fraction(new AVRational(values).getPointer(i), rate));
    return allowed.stream()
        .filter(each -> each.value() > rate.value() * 0.9995)
        .min(Comparator.comparingDouble(Fraction::value))
        .orElse(rate);
  }

  private static Fraction timeBase(
      VideoCodec codec, Container container, VideoOrigin origin, Fraction rate) {
    if (container.is("gif")) {
      return new Fraction(1, 100);
    }
    boolean counted =
        container.hasFixedRate()
            || codec.id() == AV_CODEC_ID_MPEG2VIDEO
            || codec.id() == AV_CODEC_ID_MPEG1VIDEO;
    Fraction exact = counted ? rate.inverse() : origin.timeBase();
    return codec.id() == AV_CODEC_ID_MPEG4 && exact.denominator() > FINEST_MPEG4_TICK
        ? new Fraction(1, FINEST_MPEG4_TICK)
        : exact;
  }
}
