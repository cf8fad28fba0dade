package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_move_ref;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.DemuxRequest;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.ffmpeg.TrackNames;
import dev.quell.media.output.TrackFeed;
import java.util.HashMap;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/**
 * Reads a file's other tracks through a demuxer of its own. However the file is interleaved, and
 * wherever a recording starts, no packet has to wait in memory for its frame.
 */
final class FileFeed implements TrackFeed {
  /** A subtitle that is still showing at the start began at most this long before. */
  private static final double LOOK_BACK_SECONDS = 60;

  private static final int MOST_READ_ERRORS = 100;

  /** How far to look for a track that starts late: probing keeps what it reads in memory. */
  private static final Map<String, String> LONG_PROBE =
      Map.of("analyzeduration", "300000000", "probesize", "100000000");

  private final Demuxer demuxer;
  private final int video;
  private final AVPacket pending;
  private boolean hasPending;
  private boolean ended;

  FileFeed(DemuxRequest request) {
    demuxer = open(request);
    video = demuxer.video().index();
    pending = av_packet_alloc();
  }

  @Override
  public Demuxer demuxer() {
    return demuxer;
  }

  @Override
  public void skipTo(double seconds) {
    if (seconds > LOOK_BACK_SECONDS) {
      demuxer.seek(seconds - LOOK_BACK_SECONDS);
    }
    // Timestamp repair looks at every track, and must match that of the video's demuxer.
    if (!demuxer.isDiscontinuous()) {
      demuxer.video().discard(AVDISCARD_ALL);
    }
  }

  @Override
  public boolean read(AVPacket packet, double untilSeconds) {
    if (!hasPending && !fetch()) {
      return false;
    }
    long time = Av.decodeTime(pending);
    hasPending = time != Av.NO_TIME && demuxer.seconds(pending.stream_index(), time) > untilSeconds;
    if (!hasPending) {
      av_packet_move_ref(packet, pending);
    }
    return !hasPending;
  }

  @Override
  public void close() {
    av_packet_free(pending);
    demuxer.close();
  }

  /** A broadcast lists its sound at the start, but only the sound itself tells its format. */
  private static Demuxer open(DemuxRequest request) {
    Demuxer usual = Demuxer.open(request);
    if (!usual.isDiscontinuous()
        || TrackNames.others(usual).stream()
            .noneMatch(track -> Container.isUndescribedSound(track.codecpar()))) {
      return usual;
    }
    usual.close();
    Map<String, String> options = new HashMap<>(request.options());
    options.putAll(LONG_PROBE);
    return Demuxer.open(
        new DemuxRequest(
            request.name(),
            request.url(),
            request.protocols(),
            request.format(),
            options,
            request.interrupted(),
            request.pipe()));
  }

  /** Faults are passed over in silence: the video's reader meets and reports the same ones. */
  private boolean fetch() {
    int errors = 0;
    while (!ended) {
      int result = demuxer.read(pending);
      if (result < 0) {
        ended =
            (result != AVERROR_INVALIDDATA && result != AVERROR_EAGAIN())
                || ++errors == MOST_READ_ERRORS;
      } else if (pending.stream_index() == video) {
        av_packet_unref(pending);
      } else {
        return true;
      }
    }
    return false;
  }
}
