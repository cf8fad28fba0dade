package dev.quell.media;

import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.HashMap;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVRational;

/** Closes the jumps of a broadcast clock, as where two recordings were joined. */
final class Continuity {
  private static final double LONGEST_GAP_SECONDS = 10;
  private static final double LONGEST_OVERLAP_SECONDS = 0.25;

  /** When each stream's next packet is due. */
  private final Map<Integer, Double> due = new HashMap<>();

  /** Shared by all streams, so that sound and picture move together. */
  private double offset;

  void reset() {
    due.clear();
    offset = 0;
  }

  void mend(AVPacket packet, AVStream stream) {
    AVRational timeBase = stream.time_base();
    int type = stream.codecpar().codec_type();
    if (packet.dts() != Av.NO_TIME && (type == AVMEDIA_TYPE_VIDEO || type == AVMEDIA_TYPE_AUDIO)) {
      double time = Av.seconds(packet.dts(), timeBase);
      double jump = time + offset - due.getOrDefault(stream.index(), time + offset);
      if (jump > LONGEST_GAP_SECONDS || jump < -LONGEST_OVERLAP_SECONDS) {
        offset -= jump;
      }
      due.put(stream.index(), time + offset + Av.seconds(packet.duration(), timeBase));
    }
    Av.shift(packet, Av.ticks(offset, timeBase));
  }
}
