package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_get_exact_bits_per_sample;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_NONSTRICT;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_SUBTITLE;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.Encoder;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.TimeRange;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVRational;

/** Cuts a track's packets to the recorded range, moves them to its time line and writes them. */
final class CopiedTrack implements Track {
  /** A decoder needs this much earlier sound to be right from the first sample on. */
  static final double PRE_ROLL_SECONDS = 0.1;

  private final Muxer muxer;
  private final AVStream stream;
  private final double tick;
  private final double startTime;
  private final Runnable onRejected;
  private long lastDecodeTime = Av.NO_TIME;
  private long guessedDecodeTime = Av.NO_TIME;
  private long nextTime;
  private boolean started;

  /**
   * The packets have the given time base.
   *
   * @param startTime their time at which playing starts
   * @param onRejected told of each packet that the muxer will not take
   */
  CopiedTrack(
      Muxer muxer, AVStream stream, Fraction timeBase, double startTime, Runnable onRejected) {
    this.muxer = muxer;
    this.stream = stream;
    this.startTime = startTime;
    this.onRejected = onRejected;
    tick = timeBase.value();
    Av.set(stream.time_base(), timeBase);
  }

  /** Adds a stream for the packets that an opened encoder makes of an input's track. */
  static CopiedTrack ofEncoded(
      AVStream source, Encoder encoder, Muxer muxer, double startTime, Runnable onRejected) {
    AVStream stream = muxer.addStream();
    avcodec_parameters_from_context(stream.codecpar(), encoder.context());
    ContainerTags.copy(source, stream, false);
    Fraction timeBase = Av.fraction(encoder.context().time_base(), Fraction.ONE);
    return new CopiedTrack(muxer, stream, timeBase, startTime, onRejected);
  }

  @Override
  public void write(AVPacket packet, TimeRange range) {
    long shown = Av.presentationTime(packet) == Av.NO_TIME ? nextTime : Av.presentationTime(packet);
    // Matroska gives no decoding times for the first frames of reordered video.
    long delay = packet.dts() == Av.NO_TIME ? reorderDelay(packet, shown) : shown - packet.dts();
    nextTime = shown + packet.duration();
    double from = shown * tick - startTime;
    double to = nextTime * tick - startTime;
    int type = stream.codecpar().codec_type();
    int bytesPerSample = type == AVMEDIA_TYPE_AUDIO ? plainSampleBytes() : 0;
    if (from - delay * tick >= range.end()) {
      return;
    }
    if (type == AVMEDIA_TYPE_SUBTITLE || bytesPerSample > 0) {
      double start = Math.max(from, range.start());
      double end = Math.min(to, range.end());
      if ((start > from && end <= start)
          || (bytesPerSample > 0 && !trim(packet, bytesPerSample, start - from, to - end))) {
        return;
      }
      from = start;
      to = end;
    } else if (!started && !canOpen(packet, from, to, range)) {
      return;
    } else if (type == AVMEDIA_TYPE_AUDIO) {
      to = Math.min(to, range.end());
    }
    started = true;
    place(packet, from - range.origin(), to - from, delay * tick);
    if (!muxer.offer(packet)) {
      onRejected.run();
    }
  }

  private long reorderDelay(AVPacket packet, long shown) {
    if (stream.codecpar().video_delay() == 0) {
      return 0;
    }
    guessedDecodeTime =
        guessedDecodeTime == Av.NO_TIME
            ? shown - stream.codecpar().video_delay() * packet.duration()
            : guessedDecodeTime + packet.duration();
    return Math.max(0, shown - guessedDecodeTime);
  }

  /** An MP4's edit list hides what comes before 0, so there the cut is exact to the sample. */
  private boolean canOpen(AVPacket packet, double from, double to, TimeRange range) {
    int type = stream.codecpar().codec_type();
    if (type == AVMEDIA_TYPE_AUDIO && muxer.container().isQuickTime()) {
      return to > range.start() - PRE_ROLL_SECONDS;
    }
    // Sound that an edit list hid must not come back.
    return from >= Math.max(range.start() - tick / 2, -PRE_ROLL_SECONDS)
        && (type != AVMEDIA_TYPE_VIDEO || (packet.flags() & AV_PKT_FLAG_KEY) != 0);
  }

  private void place(AVPacket packet, double seconds, double duration, double delay) {
    AVRational timeBase = stream.time_base();
    long decodeTime = Av.ticks(seconds - delay, timeBase);
    if (lastDecodeTime != Av.NO_TIME) {
      boolean mayRepeat = (muxer.context().oformat().flags() & AVFMT_TS_NONSTRICT) != 0;
      decodeTime = Math.max(decodeTime, lastDecodeTime + (mayRepeat ? 0 : 1));
    }
    lastDecodeTime = decodeTime;
    packet.dts(decodeTime).pts(Math.max(decodeTime, Av.ticks(seconds, timeBase)));
    packet.duration(Math.max(0, Av.ticks(duration, timeBase))).pos(-1).stream_index(stream.index());
  }

  /** The bytes of one sample of all channels, if the sound is uncompressed; else 0. */
  private int plainSampleBytes() {
    AVCodecParameters codec = stream.codecpar();
    int bits = av_get_exact_bits_per_sample(codec.codec_id());
    return bits % Byte.SIZE == 0 && !Av.codecName(codec.codec_id()).contains("planar")
        ? bits / Byte.SIZE * codec.ch_layout().nb_channels()
        : 0;
  }

  /** Takes seconds off both ends of uncompressed sound; false if none is left. */
  private boolean trim(AVPacket packet, int bytesPerSample, double front, double back) {
    int rate = stream.codecpar().sample_rate();
    long skipped = Math.round(front * rate) * bytesPerSample;
    long size = packet.size() - skipped - Math.round(back * rate) * bytesPerSample;
    if (size > 0) {
      packet.data(packet.data().getPointer(skipped)).size((int) size);
    }
    return size > 0;
  }
}
