package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_clone;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_move_ref;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.output.TrackFeed;
import java.util.ArrayDeque;
import java.util.Deque;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/**
 * Keeps the other tracks' packets of an input that can be read only once, until a recorder wants
 * them. The reading thread offers, and the recording thread reads.
 */
final class PacketTap implements TrackFeed {
  /** With no recorder, or sound long after the last frame, the oldest packets go. */
  private static final long MOST_BYTES = 32 << 20;

  /** What an empty packet costs. */
  private static final int PACKET_OVERHEAD = 512;

  private final Demuxer demuxer;
  private final int video;
  private final Deque<Waiting> queue = new ArrayDeque<>();
  private long bytes;
  private double lostUpTo = Double.NEGATIVE_INFINITY;

  private record Waiting(AVPacket packet, double seconds) {}

  PacketTap(Demuxer demuxer) {
    this.demuxer = demuxer;
    video = demuxer.video().index();
  }

  /** Keeps a reference to a packet of the demuxer, unless it is video. */
  synchronized void offer(AVPacket packet) {
    if (packet.stream_index() == video) {
      return;
    }
    long time = Av.decodeTime(packet);
    double seconds =
        time == Av.NO_TIME
            ? Double.NEGATIVE_INFINITY
            : demuxer.seconds(packet.stream_index(), time);
    queue.add(new Waiting(av_packet_clone(packet), seconds));
    bytes += packet.size() + PACKET_OVERHEAD;
    while (bytes > MOST_BYTES) {
      lostUpTo = Math.max(lostUpTo, queue.element().seconds());
      av_packet_free(remove());
    }
  }

  @Override
  public Demuxer demuxer() {
    return demuxer;
  }

  @Override
  public synchronized boolean read(AVPacket packet, double untilSeconds) {
    if (queue.isEmpty() || queue.element().seconds() > untilSeconds) {
      return false;
    }
    AVPacket oldest = remove();
    av_packet_move_ref(packet, oldest);
    av_packet_free(oldest);
    return true;
  }

  @Override
  public synchronized boolean lostPacketsFrom(double seconds) {
    return lostUpTo > seconds;
  }

  /** Frees the waiting packets. The tap can still be used. */
  @Override
  public synchronized void close() {
    while (!queue.isEmpty()) {
      av_packet_free(remove());
    }
  }

  private AVPacket remove() {
    AVPacket oldest = queue.remove().packet();
    bytes -= oldest.size() + PACKET_OVERHEAD;
    return oldest;
  }
}
