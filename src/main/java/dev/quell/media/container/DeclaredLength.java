package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_TIMED_THUMBNAILS;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.ffmpeg.TrackNames;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.model.DamageLog;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.avformat.AVStream;

/** Finds what a file's index or header promises and its demuxer, with no error, never gave. */
final class DeclaredLength {
  private static final String BAD_INDEX = "its index is damaged";

  /** From when on something is missing, and why. */
  record Shortfall(double seconds, String what) {}

  private DeclaredLength() {}

  /**
   * The earliest shortfall of a demuxer that has been read to its end.
   *
   * @param readUpTo by stream, the time at which its latest packet ends
   */
  static Optional<Shortfall> shortfall(Demuxer demuxer, Map<Integer, Double> readUpTo) {
    if (!demuxer.formatName().startsWith("mov,")) {
      return Optional.empty();
    }
    long fileSize = demuxer.context().pb() == null ? -1 : avio_size(demuxer.context().pb());
    return Stream.concat(Stream.of(demuxer.video()), TrackNames.others(demuxer).stream())
        .filter(DeclaredLength::isContinuous)
        .flatMap(
            track ->
                missingSample(demuxer, track, fileSize)
                    .or(
                        () ->
                            missingEntries(
                                demuxer, track, readUpTo.getOrDefault(track.index(), 0.0)))
                    .stream())
        .min(Comparator.comparingDouble(Shortfall::seconds));
  }

  /** Whether this is an AVI file with fewer bytes than its header says. */
  static boolean isCutAvi(Demuxer demuxer, Path file) {
    if (!demuxer.formatName().equals("avi") || !Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      ByteBuffer head = ByteBuffer.wrap(in.readNBytes(Long.BYTES)).order(ByteOrder.LITTLE_ENDIAN);
      // A writer that cannot go back leaves the size at 0 or -1.
      return head.limit() == Long.BYTES && head.getInt(Integer.BYTES) > Files.size(file);
    } catch (IOException failure) {
      throw LocalFiles.cannotRead(demuxer.name(), failure);
    }
  }

  /** The first entry of the index that points past the file's end, or at no data. */
  private static Optional<Shortfall> missingSample(Demuxer demuxer, AVStream track, long fileSize) {
    // Older codecs mark a repeated frame with an empty sample.
    boolean neverEmpty =
        Set.of("h264", "hevc", "av1", "vp9", "aac")
            .contains(Av.codecName(track.codecpar().codec_id()));
    int entries = avformat_index_get_entries_count(track);
    for (int i = 0; i < entries; i++) {
      AVIndexEntry entry = avformat_index_get_entry(track, i);
      boolean cut = fileSize > 0 && entry.pos() + entry.size() > fileSize;
      if (cut || (neverEmpty && entry.size() == 0)) {
        return Optional.of(
            new Shortfall(
                demuxer.seconds(track.index(), entry.timestamp()),
                cut ? Demuxer.CUT_SHORT : BAD_INDEX));
      }
    }
    return Optional.empty();
  }

  /** An edit list also leaves samples out of the index, but then shortens the track to match. */
  private static Optional<Shortfall> missingEntries(
      Demuxer demuxer, AVStream track, double readUpTo) {
    int entries = avformat_index_get_entries_count(track);
    if (track.duration() <= 0 || entries >= track.nb_frames()) {
      return Optional.empty();
    }
    double length = Av.seconds(track.duration(), track.time_base());
    // The length may or may not count an empty lead-in, so the track's start is not added.
    double declared = demuxer.seconds(track.index(), track.duration());
    double slack =
        Math.max(Container.UNNOTICED_OFFSET_SECONDS, 1.5 * length / Math.max(1, entries));
    return entries == 0 || readUpTo + slack < declared
        ? Optional.of(
            new Shortfall(
                readUpTo,
                BAD_INDEX
                    + ", and "
                    + TrackNames.of(track)
                    + " should last "
                    + DamageLog.time(declared)))
        : Optional.empty();
  }

  private static boolean isContinuous(AVStream track) {
    int type = track.codecpar().codec_type();
    return type == AVMEDIA_TYPE_AUDIO
        || (type == AVMEDIA_TYPE_VIDEO
            && (track.disposition()
                    & (AV_DISPOSITION_ATTACHED_PIC | AV_DISPOSITION_TIMED_THUMBNAILS))
                == 0);
  }
}
