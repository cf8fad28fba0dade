package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.support.Text;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/** For how long the frames given to a writer play, to compare with the file that it made. */
final class PlayedLength {
  /** Formats round times, some to whole frames. */
  private static final double SLACK_SECONDS = 0.25;

  /** From the first frame to the start of the last. */
  private double span;

  private double lastSeconds = Double.NaN;
  private double lastDuration;

  void add(double seconds, double duration) {
    // After a step back, as when a preview seeks, a frame follows the one before.
    span += seconds >= lastSeconds ? seconds - lastSeconds : lastDuration;
    lastSeconds = seconds;
    lastDuration = duration;
  }

  /**
   * A remark if the written video's length is plainly another. It reads the last packets, since the
   * length in a header may be the sound's, or leave out frames that are reordered.
   *
   * @param firstSeconds the time of that video's first frame
   */
  Optional<String> differenceFrom(Demuxer written, double firstSeconds) {
    // Long gaps in a broadcast format are closed as it is read.
    if (span == 0 || written.isDiscontinuous() || !written.seek(firstSeconds + span)) {
      return Optional.empty();
    }
    double stored = lastFrameTime(written) - firstSeconds;
    if (Double.isInfinite(stored) || Math.abs(stored - span) <= SLACK_SECONDS + lastDuration) {
      return Optional.empty();
    }
    return Optional.of(
        "its video lasts %s s, but the input's lasts %s s; to keep that, write .mkv or .mp4"
            .formatted(
                Text.rounded(stored + lastDuration, 2), Text.rounded(span + lastDuration, 2)));
  }

  private static double lastFrameTime(Demuxer demuxer) {
    int video = demuxer.video().index();
    double last = Double.NEGATIVE_INFINITY;
    AVPacket packet = av_packet_alloc();
    while (demuxer.read(packet) >= 0) {
      long time = Av.presentationTime(packet);
      if (packet.stream_index() == video && time != Av.NO_TIME) {
        last = Math.max(last, demuxer.seconds(video, time));
      }
      av_packet_unref(packet);
    }
    av_packet_free(packet);
    return last;
  }
}
