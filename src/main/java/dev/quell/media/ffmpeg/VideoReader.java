package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_INTRA_ONLY;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_BB;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_BT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_TB;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_TT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_PATCHWELCOME;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_ICC_PROFILE;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_new_side_data;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt_name;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;

import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.FramePool;
import dev.quell.media.model.ColorMatrix;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.Orientation;
import dev.quell.media.model.VideoInfo;
import dev.quell.media.tiff.TiffDecoder;
import dev.quell.media.tiff.TiffLayout;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a demuxer's video into frames with {@link FrameTags}, and reports each fault without
 * stopping at it. It does not own the demuxer. One thread calls at a time.
 */
public final class VideoReader implements AutoCloseable {
  /** A demuxer that fails this often in a row is not getting any further. */
  private static final int MOST_READ_ERRORS = 100;

  /** What decoders log when they conceal an error. Their other errors can be harmless. */
  private static final Pattern CONCEALED =
      Pattern.compile(
          "overread|error y=|error while decoding|Could not find ref|outside the valid range|Error parsing NAL|CRC mismatch|damaged");

  private final Demuxer demuxer;
  private final Decoder decoder;
  private final FrameImporter importer;
  private final Listener listener;
  private final FfmpegErrors log;
  private final AVPacket packet = av_packet_alloc();
  private final AVFrame decoded = av_frame_alloc();
  private final int video;
  private final Fraction rate;
  private final String formatName;
  private final String decoderName;
  private final boolean threaded;
  private volatile @Nullable Thread demuxing;
  private volatile @Nullable Thread decoding;

  /** Decoders complain until the first key frame, which is no fault of the file. */
  private volatile boolean synced;

  private volatile double packetSeconds;
  private double seconds = Double.NaN;
  private double duration;
  private boolean hasTimestamp;
  private int endCode;
  private boolean decodedInJava;
  private boolean metUnsupported;
  private @Nullable Fraction firstAspect;

  /** Is told of faults and of packets. */
  public interface Listener {
    /** May come from a decoder's thread. */
    void fault(double seconds, String what);

    /** A packet of any track, lent for the call. */
    default void packet(AVPacket packet) {}
  }

  /** With {@code lowDelay}, each frame comes out as soon as its packet is in. */
  public VideoReader(Demuxer demuxer, boolean lowDelay, FramePool pool, Listener listener) {
    this(demuxer, lowDelay, true, pool, listener);
  }

  /**
   * FFmpeg has one log for the process, so a reader that is {@code threaded} takes the complaints
   * of any decoder of its kind for its own. One that is not knows its own by their thread.
   */
  public VideoReader(
      Demuxer demuxer, boolean lowDelay, boolean threaded, FramePool pool, Listener listener) {
    this.threaded = threaded;
    this.demuxer = demuxer;
    this.listener = listener;
    try {
      decoder = Decoder.open(demuxer.name(), demuxer.video(), lowDelay, threaded);
    } catch (RuntimeException failure) {
      av_packet_free(packet);
      av_frame_free(decoded);
      throw failure;
    }
    importer = new FrameImporter(pool);
    video = demuxer.video().index();
    rate = usualRate(demuxer);
    formatName = demuxer.formatName();
    decoderName = Av.text(decoder.context().codec().name());
    synced = demuxer.isImage();
    log = FfmpegErrors.listen(this::onLoggedError);
  }

  public Fraction rate() {
    return rate;
  }

  /** Decodes the next frame, or returns false at the end or once the demuxer is interrupted. */
  public boolean advance() {
    decoding = Thread.currentThread();
    try {
      return decodeNext();
    } finally {
      decoding = null;
    }
  }

  private boolean decodeNext() {
    while (true) {
      int result = decodedInJava ? 0 : decoder.receive(decoded);
      decodedInJava = false;
      if (result >= 0) {
        noteFrame();
        return true;
      }
      if (result == AVERROR_EOF || (result == AVERROR_EAGAIN() && endCode != 0)) {
        return false;
      }
      if (result == AVERROR_EAGAIN()) {
        feed();
      } else {
        decodeFault(result);
      }
    }
  }

  /** The decoded frame's time from the start of playing. It rises from frame to frame. */
  public double seconds() {
    return seconds;
  }

  /** Whether that time is the container's own, rather than counted. */
  public boolean isTimed() {
    return hasTimestamp;
  }

  /** FFmpeg's code for why reading ended, or 0 if it has not. */
  public int endCode() {
    return endCode;
  }

  /** Whether the decoder has refused a frame as being of a kind that it lacks, not as damaged. */
  public boolean metUnsupported() {
    return metUnsupported;
  }

  /** Copies the decoded frame out, for the caller to stamp and release. */
  public Frame take() {
    OpenErrors.checkSize(demuxer.name(), decoded.width(), decoded.height());
    ColorTags colors = ColorTags.of(decoded);
    if (Av.text(av_get_pix_fmt_name(decoded.format())).startsWith("yuvj")) {
      colors = colors.with(AVCOL_RANGE_JPEG, colors.matrix());
    }
    Fraction aspect = pixelAspect();
    Frame frame = importer.copy(decoded);
    if (frame.fieldOrder() == FieldOrder.PROGRESSIVE) {
      frame.setFieldOrder(containerFieldOrder());
    }
    frame.setSideData(
        new FrameTags(decoded, new PictureShape(frame.format(), colors, aspect), duration));
    return frame;
  }

  /** What a frame from {@link #take()} says of its video, whose length is left open. */
  public VideoInfo describe(Frame frame, boolean live) {
    FrameTags tags = FrameTags.of(frame).orElseThrow();
    ColorMatrix matrix = tags.shape().colors().displayMatrix(frame.format());
    PictureShape shape = tags.shape();
    Orientation turn =
        tags.sideData(AV_FRAME_DATA_DISPLAYMATRIX)
            .map(Orientation::ofMatrix)
            .orElse(Orientation.UPRIGHT);
    return VideoInfo.of(frame.format(), rate, live, shape.pixelAspect(), matrix, shape.fullRange())
        .turned(turn);
  }

  /** Drops the frames that the decoder holds. Call it after a seek. */
  public void flush() {
    synced = false;
    decoder.flush();
    seconds = Double.NaN;
    endCode = 0;
  }

  @Override
  public void close() {
    log.close();
    decoder.close();
    importer.close();
    av_packet_free(packet);
    av_frame_free(decoded);
  }

  /** Sends the decoder the next video packet, or the end. */
  private void feed() {
    while (readPacket()) {
      try {
        int stream = packet.stream_index();
        if (stream == video && Av.presentationTime(packet) != Av.NO_TIME) {
          packetSeconds = demuxer.seconds(video, Av.presentationTime(packet));
        }
        // A transport stream has this mark wherever two recordings were joined.
        if ((packet.flags() & AV_PKT_FLAG_CORRUPT) != 0
            && !Set.of("mpegts", "hls").contains(formatName)) {
          listener.fault(packetSeconds, "data is corrupt or cut short");
        }
        listener.packet(packet);
        if (stream == video && packet.size() > 0) {
          if ((packet.flags() & AV_PKT_FLAG_KEY) != 0) {
            synced = true;
          }
          decodedInJava = decoderName.equals("tiff") && decodeRareTiff();
          if (!decodedInJava) {
            send(packet);
          }
          return;
        }
      } finally {
        av_packet_unref(packet);
      }
    }
    send(null);
  }

  private void send(@Nullable AVPacket next) {
    int result = decoder.send(next);
    if (result < 0) {
      decodeFault(result);
    }
  }

  /** Decodes the packet if it is a TIFF that FFmpeg would misread. */
  private boolean decodeRareTiff() {
    TiffLayout tiff = new TiffLayout(Av.view(packet));
    if (tiff.suitsFfmpeg()) {
      return false;
    }
    Frame picture = TiffDecoder.decode(demuxer.name(), tiff);
    PixelLayout layout = PixelLayout.of(picture.format());
    av_frame_unref(decoded);
    layout.allocate(decoded, picture.format().width(), picture.format().height());
    layout.write(picture, decoded);
    decoded.best_effort_timestamp(packet.pts()).duration(packet.duration());
    tiff.profile()
        .ifPresent(
            data ->
                av_frame_new_side_data(decoded, AV_FRAME_DATA_ICC_PROFILE, data.length)
                    .data()
                    .put(data));
    return true;
  }

  private boolean readPacket() {
    for (int errors = 1; ; errors++) {
      demuxing = Thread.currentThread();
      int result = demuxer.read(packet);
      demuxing = null;
      if (result >= 0) {
        return true;
      }
      boolean again = result == AVERROR_EAGAIN();
      if (!again && result != AVERROR_EOF && result != AVERROR_EXIT) {
        listener.fault(
            packetSeconds, result == AVERROR_INVALIDDATA ? Demuxer.UNREADABLE : Av.reason(result));
      }
      if (!(again || result == AVERROR_INVALIDDATA) || errors == MOST_READ_ERRORS) {
        endCode = result;
        return false;
      }
    }
  }

  private void noteFrame() {
    AVRational timeBase = demuxer.video().time_base();
    double tick = Av.seconds(1, timeBase);
    double counted =
        Double.isNaN(seconds) ? 0 : seconds + (duration > 0 ? duration : 1 / rate.value());
    hasTimestamp = decoded.best_effort_timestamp() != Av.NO_TIME;
    double claimed =
        hasTimestamp ? demuxer.seconds(video, decoded.best_effort_timestamp()) : counted;
    if (claimed <= seconds) {
      // A repeated time needs only a nudge; after a long step back, frames are counted.
      claimed = seconds - claimed < 1 / rate.value() ? seconds + tick : counted;
    }
    seconds = claimed;
    duration = Math.max(0, decoded.duration() * tick);
    if (synced
        && (decoded.decode_error_flags() != 0 || (decoded.flags() & AV_FRAME_FLAG_CORRUPT) != 0)) {
      listener.fault(seconds, "a frame is corrupt");
    }
  }

  private void decodeFault(int error) {
    metUnsupported |= error == AVERROR_PATCHWELCOME;
    if (synced) {
      listener.fault(packetSeconds, "a frame cannot be decoded");
    }
  }

  private void onLoggedError(FfmpegErrors.Message message) {
    if (Thread.currentThread().equals(demuxing)) {
      demuxer.fault(message).ifPresent(what -> listener.fault(packetSeconds, what));
    } else if (synced
        && (threaded || Thread.currentThread().equals(decoding))
        && message.origin().equals(decoderName)
        && CONCEALED.matcher(message.text()).find()) {
      listener.fault(packetSeconds, "a frame is corrupt");
    }
  }

  /** The container's word overrules the frames', but only until they switch to another aspect. */
  private Fraction pixelAspect() {
    Fraction own =
        Av.fraction(
            decoded.sample_aspect_ratio(), Objects.requireNonNullElse(firstAspect, Fraction.ONE));
    if (firstAspect == null) {
      firstAspect = own;
    }
    return own.equals(firstAspect) ? Av.fraction(demuxer.video().sample_aspect_ratio(), own) : own;
  }

  /** Codecs such as Motion JPEG and uncompressed video leave the field order to the container. */
  private FieldOrder containerFieldOrder() {
    AVCodecParameters codec = demuxer.video().codecpar();
    if ((avcodec_descriptor_get(codec.codec_id()).props() & AV_CODEC_PROP_INTRA_ONLY) == 0) {
      return FieldOrder.PROGRESSIVE;
    }
    return switch (codec.field_order()) {
      case AV_FIELD_TT, AV_FIELD_TB -> FieldOrder.TOP_FIRST;
      case AV_FIELD_BB, AV_FIELD_BT -> FieldOrder.BOTTOM_FIRST;
      default -> FieldOrder.PROGRESSIVE;
    };
  }

  /** The nominal rate, unless it is only the finest step of a variable one. */
  private static Fraction usualRate(Demuxer demuxer) {
    try (AVRational guess = av_guess_frame_rate(demuxer.context(), demuxer.video(), null)) {
      Fraction nominal = Av.fraction(guess, VideoInfo.DEFAULT_RATE);
      Fraction average = Av.fraction(demuxer.video().avg_frame_rate(), nominal);
      return nominal.value() > 1.5 * average.value() ? average : nominal;
    }
  }
}
