package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.av_shrink_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_decode_subtitle2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_encode_subtitle;
import static org.bytedeco.ffmpeg.global.avcodec.avsubtitle_free;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.Decoder;
import dev.quell.media.ffmpeg.Encoder;
import dev.quell.media.ffmpeg.TrackNames;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.TimeRange;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVSubtitle;
import org.bytedeco.ffmpeg.avformat.AVStream;

/** Converts text subtitles to the one form that the output can hold. */
final class SubtitleTrack implements Track {
  private static final int LARGEST_CUE_BYTES = 1 << 16;
  private static final Fraction MILLISECOND = new Fraction(1, 1000);

  private final Decoder decoder;
  private final Encoder encoder;
  private final CopiedTrack output;

  private final double tick;
  private final AVSubtitle cue;
  private final AVPacket converted;

  /** Opens both codecs and adds a stream, or throws a {@link QuellException} and adds none. */
  SubtitleTrack(
      AVStream source, double startTime, AVCodec codec, Muxer muxer, Runnable onRejected) {
    decoder = Decoder.open(TrackNames.of(source), source, true);
    encoder = new Encoder(codec, "cannot encode " + TrackNames.of(source));
    try {
      AVCodecContext from = decoder.context();
      if (from.subtitle_header_size() > 0) {
        byte[] styles = Av.bytes(from.subtitle_header(), from.subtitle_header_size());
        encoder.context().subtitle_header(Av.owned(styles)).subtitle_header_size(styles.length);
      }
      Av.set(encoder.context().time_base(), MILLISECOND);
      encoder.open(Map.of());
    } catch (RuntimeException failure) {
      decoder.close();
      encoder.close();
      throw failure;
    }
    output = CopiedTrack.ofEncoded(source, encoder, muxer, startTime, onRejected);
    tick = Av.seconds(1, source.time_base());
    cue = new AVSubtitle();
    converted = av_packet_alloc();
  }

  @Override
  public void write(AVPacket packet, TimeRange range) {
    int[] found = {0};
    if (avcodec_decode_subtitle2(decoder.context(), cue, found, packet) < 0 || found[0] == 0) {
      return;
    }
    try {
      if (cue.num_rects() == 0
          || cue.pts() == Av.NO_TIME
          || av_new_packet(converted, LARGEST_CUE_BYTES) < 0) {
        return;
      }
      long start = Math.round(cue.pts() / 1000.0) + cue.start_display_time();
      long duration =
          cue.end_display_time() > 0
              ? cue.end_display_time() - cue.start_display_time()
              : Math.round(packet.duration() * tick * 1000);
      cue.start_display_time(0);
      int size =
          avcodec_encode_subtitle(encoder.context(), converted.data(), LARGEST_CUE_BYTES, cue);
      if (size > 0) {
        av_shrink_packet(converted, size);
        output.write(
            converted.pts(start).dts(start).duration(duration).flags(AV_PKT_FLAG_KEY), range);
      }
    } finally {
      av_packet_unref(converted);
      avsubtitle_free(cue);
    }
  }

  @Override
  public void close() {
    decoder.close();
    encoder.close();
    av_packet_free(converted);
    cue.close();
  }
}
