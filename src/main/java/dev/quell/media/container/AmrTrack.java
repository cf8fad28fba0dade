package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AMR_NB;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AMR_WB;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.model.TimeRange;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;

/** Copies AMR sound a frame to a packet. Phones store several, which FFmpeg's muxer refuses. */
final class AmrTrack implements Track {
  private static final double FRAME_SECONDS = 0.02;

  /** A frame's bytes, by the mode in its first byte (3GPP TS 26.101 and 26.201). */
  private static final int[] NARROW_BYTES = {
    13, 14, 16, 18, 20, 21, 27, 32, 6, 1, 1, 1, 1, 1, 1, 1
  };

  private static final int[] WIDE_BYTES = {18, 24, 33, 37, 41, 47, 51, 59, 61, 6, 1, 1, 1, 1, 1, 1};

  private final Track output;
  private final int[] frameBytes;
  private final long frameTicks;
  private final AVPacket frame = av_packet_alloc();

  private AmrTrack(AVStream source, Track output, int[] frameBytes) {
    this.output = output;
    this.frameBytes = frameBytes;
    frameTicks = Av.ticks(FRAME_SECONDS, source.time_base());
  }

  /** The output itself, unless the source is AMR. */
  static Track before(Track output, AVStream source) {
    return switch (source.codecpar().codec_id()) {
      case AV_CODEC_ID_AMR_NB -> new AmrTrack(source, output, NARROW_BYTES);
      case AV_CODEC_ID_AMR_WB -> new AmrTrack(source, output, WIDE_BYTES);
      default -> output;
    };
  }

  @Override
  public void write(AVPacket packet, TimeRange range) {
    long time = Av.presentationTime(packet);
    for (int at = 0; at < packet.size(); ) {
      int size = Math.min(packet.size() - at, frameBytes[packet.data().get(at) >> 3 & 0xF]);
      Av.check(av_new_packet(frame, size), "cannot copy AMR sound");
      frame.data().put(Av.bytes(packet.data().getPointer(at), size));
      output.write(frame.pts(time).dts(time).duration(frameTicks).flags(AV_PKT_FLAG_KEY), range);
      av_packet_unref(frame);
      at += size;
      time += time == Av.NO_TIME ? 0 : frameTicks;
    }
  }

  @Override
  public void close() {
    av_packet_free(frame);
  }
}
