package dev.quell.media.live;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.Demuxer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/**
 * What a web server is sending when it gives no length. A file states its duration, or soon ends,
 * or keeps coming faster than it plays. A live stream can only begin with a burst.
 */
enum Delivery {
  LIVE,
  FILE,
  STILL;

  private static final double WINDOW_SECONDS = 0.5;
  private static final int WINDOWS = 6;
  private static final double FILE_SPEED = 1.5;

  /** Where frames have no times, only a rate that no camera reaches tells a file. */
  private static final double FILE_FPS = 200;

  private static final int MOST_KEPT_BYTES = 64 << 20;

  /** A muxer that cannot know the length may write a huge one. */
  private static final double LONGEST_FILE_SECONDS = 24 * 3600;

  /** Finds out by reading from a demuxer of the pipe, for half a second if it is live. */
  static Delivery of(Demuxer demuxer, ReplayPipe pipe) {
    if (statesLength(demuxer)) {
      return FILE;
    }
    AVPacket packet = av_packet_alloc();
    try {
      return watch(demuxer, pipe, packet);
    } finally {
      av_packet_free(packet);
    }
  }

  private static boolean statesLength(Demuxer demuxer) {
    // An MP4 in fragments states only the length of the first.
    boolean fragmented = demuxer.formatName().contains("mp4") && demuxer.video().nb_frames() == 0;
    return !fragmented
        && demuxer.statedLength().orElse(Double.POSITIVE_INFINITY) < LONGEST_FILE_SECONDS;
  }

  private static Delivery watch(Demuxer demuxer, ReplayPipe pipe, AVPacket packet) {
    int video = demuxer.video().index();
    boolean clockless = demuxer.isClockless();
    int frames = 0;
    double played = 0;
    for (int window = 0; window < WINDOWS; window++) {
      double opened = LiveTimeouts.now();
      double playedBefore = played;
      int framesBefore = frames;
      while (LiveTimeouts.now() < opened + WINDOW_SECONDS) {
        int result = demuxer.read(packet);
        if (result == AVERROR_EOF) {
          return frames == 1 && demuxer.isPictures() ? STILL : FILE;
        }
        if (result < 0) {
          return LIVE;
        }
        if (packet.stream_index() == video) {
          frames++;
          long time = Av.decodeTime(packet);
          played = time == Av.NO_TIME ? played : Math.max(played, demuxer.seconds(video, time));
        }
        av_packet_unref(packet);
        if (pipe.keptBytes() > MOST_KEPT_BYTES && frames > 1) {
          return FILE;
        }
      }
      // The time in which a file would have given as much.
      double allowed =
          clockless ? (frames - framesBefore) / FILE_FPS : (played - playedBefore) / FILE_SPEED;
      // A picture that was slow to come may yet be the only one.
      if (allowed < LiveTimeouts.now() - opened && (frames > 1 || !demuxer.isPictures())) {
        return LIVE;
      }
    }
    return FILE;
  }
}
