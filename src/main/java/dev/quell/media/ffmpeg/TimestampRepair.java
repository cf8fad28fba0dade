package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVRational;

/** Keeps a container's packets on one unbroken time line. */
final class TimestampRepair {
  private static final double LONGEST_GAP_SECONDS = 10;
  private static final double LONGEST_OVERLAP_SECONDS = 0.25;

  /** When each stream's next packet is due. */
  private final Map<Integer, Double> due = new HashMap<>();

  /** Shared by all streams, so that sound and picture move together. */
  private double offset;

  /** Whether times that were read at even steps through a file show a jump of its clock. */
  static boolean jumps(double[] times) {
    double[] steps =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    if (steps.length == 0) {
      return false;
    }
    // A quiet scene takes few bytes, so a long step alone is no jump.
    double longest = LONGEST_GAP_SECONDS + 3 * steps[steps.length / 2];
    return steps[0] < -LONGEST_OVERLAP_SECONDS || steps[steps.length - 1] > longest;
  }

  void reset() {
    due.clear();
    offset = 0;
  }

  /** Puts a packet back in line if it leaps past the end of its file, and marks it as corrupt. */
  void rejectLeap(AVPacket packet, AVStream stream, double endSeconds) {
    if (Av.presentationTime(packet) == Av.NO_TIME || !isContinuous(stream)) {
      return;
    }
    AVRational timeBase = stream.time_base();
    double time = Av.seconds(Av.presentationTime(packet), timeBase);
    double expected = due.getOrDefault(stream.index(), time);
    if (time > Math.max(endSeconds, expected) + LONGEST_GAP_SECONDS) {
      Av.shift(packet, Av.ticks(expected - time, timeBase));
      packet.flags(packet.flags() | AV_PKT_FLAG_CORRUPT);
      time = expected;
    }
    due.put(
        stream.index(),
        time + Math.min(LONGEST_GAP_SECONDS, Av.seconds(packet.duration(), timeBase)));
  }

  /**
   * Closes the jumps of a broadcast clock, as where two recordings were joined. A track that comes
   * back where the others have got to has only dropped out, and keeps its gap.
   */
  void closeJumps(AVPacket packet, AVStream stream) {
    AVRational timeBase = stream.time_base();

    if (packet.dts() != Av.NO_TIME && isContinuous(stream)) {
      double time = Av.seconds(packet.dts(), timeBase);
      Double expected = due.get(stream.index());
      if (expected != null) {
        double clock = Collections.max(due.values());
        if (time + offset > clock + LONGEST_GAP_SECONDS) {
          offset = clock - time;
        } else if (time + offset < expected - LONGEST_OVERLAP_SECONDS) {
          // A track that was out when the clock jumped rejoins the others, not its own past.
          offset = (clock - expected > LONGEST_GAP_SECONDS ? clock : expected) - time;
        }
      }
      due.put(stream.index(), time + offset + Av.seconds(packet.duration(), timeBase));
    }
    Av.shift(packet, Av.ticks(offset, timeBase));
  }

  private static boolean isContinuous(AVStream stream) {
    int type = stream.codecpar().codec_type();
    return type == AVMEDIA_TYPE_VIDEO || type == AVMEDIA_TYPE_AUDIO;
  }
}
