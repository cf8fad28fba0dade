package dev.quell.media.container;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.ffmpeg.VideoReader;
import dev.quell.media.model.DamageLog;
import dev.quell.media.model.ReadOptions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/** Decides which faults of a container spoil the range being read, and notices a truncated file. */
final class DamageMonitor {
  /** A header's duration, and the reach of a fault, are known to within this many seconds. */
  private static final double SLACK = 1;

  private final DamageLog log;
  private final double end;
  private volatile double start;

  /** By stream, the time at which its latest packet ends. */
  private final Map<Integer, Double> trackEnds = new HashMap<>();

  DamageMonitor(String name, ReadOptions range) {
    log = new DamageLog(name);
    start = range.start();
    end = range.end();
  }

  Optional<String> summary() {
    return log.summary();
  }

  void startAt(double seconds) {
    start = seconds;
  }

  /** A fault shortly before the range still spoils the frames that are predicted from it. */
  void fault(double seconds, String what) {
    if (seconds >= start - SLACK && seconds < end) {
      log.note(seconds, what);
    }
  }

  void packet(Demuxer demuxer, AVPacket packet) {
    if (Av.presentationTime(packet) != Av.NO_TIME) {
      long packetEnd = Av.presentationTime(packet) + packet.duration();
      trackEnds.merge(
          packet.stream_index(), demuxer.seconds(packet.stream_index(), packetEnd), Math::max);
    }
  }

  /** A file that is cut between two packets gives no error, but is shorter than its header says. */
  void checkEnd(Demuxer demuxer, VideoReader reader, Path file) {
    double readUpTo = trackEnds.values().stream().reduce(0.0, Math::max);
    // Matroska counts its length from 0, and others from their start.
    double stated = demuxer.statedLength().orElse(0) - Math.max(0, demuxer.startTime());
    double slack = Math.max(SLACK, 2 / reader.rate().value());
    if (readUpTo > 0 && readUpTo + slack < Math.min(stated, end)) {
      log.note(readUpTo, Demuxer.CUT_SHORT + ", and should last " + DamageLog.time(stated));
    } else if (demuxer.endsMidPacket()
        || demuxer.metWhileProbing(Demuxer.CUT_SHORT)
        || DeclaredLength.isCutAvi(demuxer, file)) {
      log.note(reader.seconds(), Demuxer.CUT_SHORT);
    } else {
      DeclaredLength.shortfall(demuxer, trackEnds)
          .ifPresent(missing -> fault(missing.seconds(), missing.what()));
    }
  }
}
