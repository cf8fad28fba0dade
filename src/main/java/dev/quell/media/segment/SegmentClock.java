package dev.quell.media.segment;

import dev.quell.media.ffmpeg.Av;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Supplier;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/** Gives the packets of segments the times that one encoder would have given them all. */
final class SegmentClock {
  /** An encoder that reorders frames uses the times of showing, a few frames late, for decoding. */
  private final Queue<Long> unspent = new PriorityQueue<>();

  private Supplier<long[]> allTimes = () -> new long[0];
  private long first = Av.NO_TIME;
  private long latest = Av.NO_TIME;
  private long beforeSegment = Av.NO_TIME;
  private long[] crowded = new long[0];
  private boolean atStart;

  /** Begins a segment, whose sorted times are asked for only if it starts too early. */
  void next(Supplier<long[]> sortedTimes) {
    allTimes = sortedTimes;
    beforeSegment = latest;
    atStart = true;
  }

  void retime(AVPacket packet) {
    if (atStart) {
      atStart = false;
      first = first == Av.NO_TIME ? packet.pts() : first;
      crowded = packet.pts() <= beforeSegment ? allTimes.get() : new long[0];
    }
    if (crowded.length > 0) {
      // At a fixed rate, frames that came too fast wait their turn, also across a seam.
      long turn = beforeSegment + 1 + Arrays.binarySearch(crowded, packet.pts());
      packet.pts(Math.max(packet.pts(), turn));
    }
    latest = Math.max(latest, packet.pts());
    unspent.add(packet.pts());
    if (beforeSegment != Av.NO_TIME || packet.dts() >= first) {
      packet.dts(unspent.remove());
    }
  }
}
