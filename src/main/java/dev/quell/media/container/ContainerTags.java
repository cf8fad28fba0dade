package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avutil.AV_TIMECODE_STR_SIZE;
import static org.bytedeco.ffmpeg.global.avutil.av_calloc;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;
import static org.bytedeco.ffmpeg.global.avutil.av_timecode_init_from_string;
import static org.bytedeco.ffmpeg.global.avutil.av_timecode_make_string;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.TimeRange;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avformat.AVChapter;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.avutil.AVTimecode;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** A container's tags, chapters and timecode, taken from an input and written to an output. */
final class ContainerTags {
  /** These describe the old file's bytes, not its content. */
  private static final Pattern STALE =
      Pattern.compile(
          "(?i)major_brand|minor_version|compatible_brands|encoder|duration(-\\w+)?|alpha_mode|vendor_id");

  private static final Pattern STATISTICS =
      Pattern.compile("(?i)(bps|number_of_\\w+|_statistics_\\w+)(-\\w+)?");
  private static final String TIMECODE = "timecode";

  /** The tags for which both MP4 and QuickTime have a place of their own. */
  private static final List<String> QUICKTIME =
      Av.names(
          "title artist album date comment genre copyright location location-eng keywords "
              + "creation_time timecode");

  private static final List<String> ITUNES =
      Av.names(
          "album_artist composer grouping lyrics description synopsis show episode_id network "
              + "episode_sort season_number media_type hd_video gapless_playback compilation track "
              + "disc");

  private static final Map<String, String> QUICKTIME_LANGUAGES =
      Map.of(
          "deu", "ger", "fre", "fra", "nld", "dut", "zho", "chi", "swe", "sve", "ell", "gre", "cze",
          "ces", "isl", "ice", "fas", "per", "rum", "ron");

  private final Map<String, String> global;
  private final Map<String, String> video;
  private final List<Chapter> chapters = new ArrayList<>();

  /** Times are on the scale of {@link Stamp#seconds()}. */
  private record Chapter(
      long id, Fraction timeBase, double start, double end, Map<String, String> tags) {}

  ContainerTags(Demuxer demuxer) {
    AVFormatContext context = demuxer.context();
    global = withoutStale(context.metadata(), false);
    video = withoutStale(demuxer.video().metadata(), false);
    for (int i = 0; i < context.nb_chapters(); i++) {
      AVChapter chapter = context.chapters(i);
      AVRational timeBase = chapter.time_base();
      chapters.add(
          new Chapter(
              chapter.id(),
              Av.fraction(timeBase, Fraction.ONE),
              Av.seconds(chapter.start(), timeBase) - demuxer.startTime(),
              Av.seconds(chapter.end(), timeBase) - demuxer.startTime(),
              Av.tags(chapter.metadata())));
    }
  }

  /** Gives a new stream the language, title and role of an old one. */
  static void copy(AVStream from, AVStream to, boolean sameBytes) {
    to.metadata(Av.dictionary(withoutStale(from.metadata(), sameBytes)))
        .disposition(from.disposition());
  }

  /** The tags that an MP4 or QuickTime file can hold only as free-form keys. */
  List<String> freeFormIn(Container container) {
    return global.keySet().stream()
        .filter(key -> !hasOwnPlace(key.toLowerCase(Locale.ROOT), container))
        .toList();
  }

  private static boolean hasOwnPlace(String key, Container container) {
    return QUICKTIME.contains(key) || (container.is("mp4") && ITUNES.contains(key));
  }

  boolean hasChaptersIn(TimeRange range) {
    return !chaptersIn(range).isEmpty();
  }

  private List<Chapter> chaptersIn(TimeRange range) {
    return chapters.stream()
        .filter(each -> each.end() > range.start() && each.start() < range.end())
        .toList();
  }

  /**
   * Call it before the header is written. The timecode moves on by the frames that were skipped.
   */
  void writeTo(AVFormatContext context, AVStream videoStream, TimeRange range, long skippedFrames) {
    context.metadata(Av.dictionary(advanced(global, videoStream, skippedFrames)));
    videoStream.metadata(Av.dictionary(advanced(video, videoStream, skippedFrames)));
    List<Chapter> kept = chaptersIn(range);
    if (kept.isEmpty()) {
      return;
    }
    context
        .chapters(new PointerPointer<>(av_calloc(kept.size(), Long.BYTES)))
        .nb_chapters(kept.size());
    for (int i = 0; i < kept.size(); i++) {
      Chapter old = kept.get(i);
      AVChapter chapter = new AVChapter(av_mallocz(Pointer.sizeof(AVChapter.class)));
      Av.set(chapter.time_base(), old.timeBase());
      double from = Math.max(old.start(), range.start()) - range.origin();
      double to = Math.min(old.end(), range.end()) - range.origin();
      long start = Math.max(0, Av.ticks(from, chapter.time_base()));
      long end = Math.max(start, Av.ticks(to, chapter.time_base()));
      context.chapters(
          i, chapter.id(old.id()).start(start).end(end).metadata(Av.dictionary(old.tags())));
    }
  }

  /** QuickTime knows some languages only by the other of their two three-letter codes. */
  static void spellLanguagesForQuickTime(AVFormatContext context) {
    for (int i = 0; i < context.nb_streams(); i++) {
      AVStream stream = context.streams(i);
      String code = QUICKTIME_LANGUAGES.get(Av.tag(stream.metadata(), "language"));
      if (code != null) {
        AVDictionary tags = new AVDictionary(stream.metadata());
        av_dict_set(tags, "language", code, 0);
        stream.metadata(tags);
      }
    }
  }

  private static Map<String, String> withoutStale(@Nullable AVDictionary old, boolean sameBytes) {
    Map<String, String> tags = Av.tags(old);
    tags.keySet()
        .removeIf(
            key ->
                STALE.matcher(key).matches() || (!sameBytes && STATISTICS.matcher(key).matches()));
    return tags;
  }

  private static Map<String, String> advanced(
      Map<String, String> tags, AVStream video, long frames) {
    Map<String, String> moved = new LinkedHashMap<>(tags);
    moved.replaceAll(
        (key, value) ->
            frames > 0 && key.equalsIgnoreCase(TIMECODE)
                ? advanced(value, video.avg_frame_rate(), frames)
                : value);
    return moved;
  }

  private static String advanced(String timecode, AVRational rate, long frames) {
    try (AVTimecode parsed = new AVTimecode();
        BytePointer text = new BytePointer(AV_TIMECODE_STR_SIZE)) {
      if (av_timecode_init_from_string(parsed, rate, timecode, null) < 0) {
        return timecode;
      }
      av_timecode_make_string(parsed, text, (int) frames);
      return Av.text(text.limit(0));
    }
  }
}
