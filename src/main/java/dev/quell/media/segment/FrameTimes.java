package dev.quell.media.segment;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;

import dev.quell.media.container.ContainerInput;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.DemuxRequest;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.model.MediaInput;
import dev.quell.media.y4m.Y4mInput;
import java.io.File;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/** The times of a file's frames, read from its packets without decoding any. */
public final class FrameTimes {
  /** A broadcast clock that leaps further is put right by a reader, but not by one that seeks. */
  private static final double LONGEST_GAP_SECONDS = 10;

  /** A demuxer guesses the times that a program stream leaves out, and may overshoot a little. */
  private static final double LONGEST_OVERLAP_SECONDS = 0.25;

  private static final double ROUNDING = 1e-6;

  private FrameTimes() {}

  /** Whether an input is a video in one ordinary file, which others can open too. */
  public static boolean isPlainFile(MediaInput input) {
    return (input instanceof ContainerInput || input instanceof Y4mInput)
        && !input.info().still()
        && input.files().size() == 1
        && new File(input.name()).isFile();
  }

  /**
   * The rising times from that of a first frame up to an end. There are none if a seek could not be
   * trusted to find the frames at the times that reading through gives them.
   */
  public static double[] of(MediaInput input, double first, double end) {
    if (!isPlainFile(input)) {
      return new double[0];
    }
    if (input instanceof Y4mInput) {
      double rate = input.info().frameRate().value();
      return LongStream.range(0, input.info().frames().orElse(0))
          .mapToDouble(index -> first + index / rate)
          .toArray();
    }
    try (Demuxer demuxer = Demuxer.open(DemuxRequest.file(input.name(), input.files().get(0)))) {
      DoubleStream times = demuxer.isClockless() ? DoubleStream.empty() : read(demuxer, end);
      return times
          .filter(time -> time > first - ROUNDING && time < end - ROUNDING)
          .sorted()
          .distinct()
          .toArray();
    }
  }

  private static DoubleStream read(Demuxer demuxer, double end) {
    DoubleStream.Builder times = DoubleStream.builder();
    int video = demuxer.video().index();
    double longestGap = demuxer.isDiscontinuous() ? LONGEST_GAP_SECONDS : Double.POSITIVE_INFINITY;
    double last = Double.NaN;
    AVPacket packet = av_packet_alloc();
    try {
      // The demuxer's own read would hide the jumps.
      int result = av_read_frame(demuxer.context(), packet);
      for (; result >= 0 && !(last > end); result = av_read_frame(demuxer.context(), packet)) {
        if (packet.stream_index() == video && Av.presentationTime(packet) != Av.NO_TIME) {
          if (packet.dts() != Av.NO_TIME) {
            double due = demuxer.seconds(video, packet.dts());
            if (due < last - LONGEST_OVERLAP_SECONDS || due > last + longestGap) {
              return DoubleStream.empty();
            }
            last = due;
          }
          if ((packet.flags() & AV_PKT_FLAG_DISCARD) == 0) {
            times.add(demuxer.seconds(video, Av.presentationTime(packet)));
          }
        }
        av_packet_unref(packet);
      }
      return result >= 0 || result == AVERROR_EOF ? times.build() : DoubleStream.empty();
    } finally {
      av_packet_free(packet);
    }
  }
}
