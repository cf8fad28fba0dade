package dev.quell.media.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_FLAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_WEBVTT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_LOSSY;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_TEXT_SUB;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_ATTACHMENT;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_SUBTITLE;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.ffmpeg.FilterChain;
import dev.quell.media.ffmpeg.TrackNames;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.TimeRange;
import dev.quell.media.output.Audit;
import dev.quell.media.output.Destination;
import dev.quell.media.output.TrackFeed;
import dev.quell.support.QuellException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecDescriptor;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;

/**
 * Carries an input's other tracks to an output: each is copied if the output can hold it, else
 * converted, else dropped.
 */
final class Tracks implements AutoCloseable {
  /** How far a container may store one track's packets after another's of the same time. */
  private static final double INTERLEAVE_SECONDS = 5;

  private final TrackFeed feed;
  private final Muxer muxer;
  private final Destination destination;
  private final double startTime;
  private final Map<Integer, Track> tracks = new HashMap<>();
  private final Map<Integer, byte[]> covers = new TreeMap<>();

  private final AVPacket packet = av_packet_alloc();

  /** Takes over the feed, and closes it in the end. */
  Tracks(TrackFeed feed, Muxer muxer, Destination destination) {
    this.feed = feed;
    this.muxer = muxer;
    this.destination = destination;
    startTime = feed.demuxer().startTime();
  }

  /** Adds a stream for one of the input's, or returns false if it must be dropped. */
  boolean add(AVStream source) {
    AVCodecParameters codec = source.codecpar();
    if (Demuxer.isCover(source)) {
      return addCover(source);
    }
    if (codec.codec_type() == AVMEDIA_TYPE_ATTACHMENT) {
      return attach(
          source,
          Av.bytes(codec.extradata(), codec.extradata_size()),
          "attachment",
          "application/octet-stream");
    }
    recogniseWebVtt(source);
    // FLV holds one sound track.
    boolean full =
        codec.codec_type() == AVMEDIA_TYPE_AUDIO
            && muxer.container().is("flv")
            && !tracks.isEmpty();
    return !full && (recutFlac(source) || copy(source) || convert(source));
  }

  boolean hasCoverTrack() {
    return !covers.isEmpty();
  }

  /** Call it once the header is written. */
  void start(TimeRange range) {
    covers.forEach(
        (stream, picture) -> {
          Av.check(av_new_packet(packet, picture.length), "cannot copy the cover art");
          packet.data().put(picture);
          muxer.write(packet.pts(0).dts(0).flags(AV_PKT_FLAG_KEY).stream_index(stream));
        });
    if (!tracks.isEmpty()) {
      feed.skipTo(range.start());
    }
  }

  void writeUntil(double seconds, TimeRange range) {
    while (!tracks.isEmpty() && feed.read(packet, seconds)) {
      try {
        Track track = tracks.get(packet.stream_index());
        if (track != null) {
          track.write(packet, range);
        }
      } finally {
        av_packet_unref(packet);
      }
    }
  }

  void finish(TimeRange range) {
    writeUntil(range.end() + INTERLEAVE_SECONDS, range);
    tracks.values().forEach(track -> track.finish(range));
    if (!tracks.isEmpty() && feed.lostPacketsFrom(range.start())) {
      destination.notice(
          "dropped sound that came too far from its picture in the pipe; read it from a file");
    }
  }

  @Override
  public void close() {
    tracks.values().forEach(Track::close);
    tracks.clear();
    av_packet_free(packet);
    feed.close();
  }

  /** FFmpeg knows WebVTT only by WebM's name for it, not by the one that mkvmerge writes. */
  private void recogniseWebVtt(AVStream source) {
    AVCodecParameters codec = source.codecpar();
    if (codec.codec_type() == AVMEDIA_TYPE_SUBTITLE
        && codec.codec_id() == AV_CODEC_ID_NONE
        && codec.extradata_size() > 0
        && new String(Av.bytes(codec.extradata(), codec.extradata_size()), UTF_8)
            .contains("WEBVTT")) {
      codec.codec_id(AV_CODEC_ID_WEBVTT);
      destination.notice(
          TrackNames.of(source) + " keeps its text and times, but no styles or positions");
    }
  }

  private boolean copy(AVStream source) {
    if (!muxer.container().holds(source.codecpar()) || needsPadding(source)) {
      return false;
    }
    AVStream stream = muxer.addCopy(source.codecpar());
    ContainerTags.copy(source, stream, true);
    stream
        .sample_aspect_ratio(source.sample_aspect_ratio())
        .avg_frame_rate(source.avg_frame_rate());
    if (source.codecpar().codec_type() == AVMEDIA_TYPE_VIDEO) {
      destination.notice(TrackNames.of(source) + " is copied without denoising");
    } else if (source.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO) {
      markLeadIn(source, stream.codecpar());
    }
    Fraction timeBase = Av.fraction(source.time_base(), Fraction.ONE);
    tracks.put(
        source.index(),
        AmrTrack.before(
            new CopiedTrack(muxer, stream, timeBase, startTime, rejectionNotice(source)), source));
    return true;
  }

  /**
   * Matroska has no edit list: unless told of sound before 0, it would delay the picture for it.
   */
  private void markLeadIn(AVStream source, AVCodecParameters codec) {
    if (!muxer.container().isMatroska() || codec.initial_padding() != 0 || cutsFront()) {
      return;
    }
    for (int i = 0; i < avformat_index_get_entries_count(source); i++) {
      double time = Av.seconds(avformat_index_get_entry(source, i).timestamp(), source.time_base());
      if (time >= -CopiedTrack.PRE_ROLL_SECONDS) {
        codec.initial_padding((int) Math.round(Math.max(0, -time) * codec.sample_rate()));
        return;
      }
    }
  }

  /** Where samples are counted, sound that starts late or may drop out must be given silence. */
  private boolean needsPadding(AVStream source) {
    return muxer.container().hasFixedRate()
        && source.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO
        && (feed.demuxer().isDiscontinuous()
            || (source.start_time() != Av.NO_TIME
                && Av.seconds(source.start_time(), source.time_base()) - startTime
                    > Container.UNNOTICED_OFFSET_SECONDS));
  }

  private boolean cutsFront() {
    return destination.details().range().start() > 0;
  }

  /** FLAC's packets are too long to cut between, and encoding it again loses nothing. */
  private boolean recutFlac(AVStream source) {
    boolean wanted =
        source.codecpar().codec_id() == AV_CODEC_ID_FLAC
            && cutsFront()
            && muxer.container().losslessAudio().contains("flac");
    return wanted
        && convert(
            source,
            avcodec_find_encoder(AV_CODEC_ID_FLAC),
            FilterChain.describe(source.codecpar().ch_layout()));
  }

  /** Any encoder that keeps the channels apart comes before one that mixes them. */
  private boolean convert(AVStream source) {
    AVCodecParameters from = source.codecpar();
    boolean sound = from.codec_type() == AVMEDIA_TYPE_AUDIO;
    if (sound && convertAndTell(source, AudioTrack.faithfulLayouts(from.ch_layout()), "")) {
      return true;
    }
    String mixed =
        ", which mixes its %s channels anew; to keep them, write .mkv"
            .formatted(from.ch_layout().nb_channels());
    boolean mixes = sound && from.ch_layout().nb_channels() > 2;
    boolean converted =
        convertAndTell(source, List.of(AudioTrack.NEAREST_LAYOUT), mixes ? mixed : "");
    if (converted && mixes) {
      destination.explain(Audit.channelsOf(TrackNames.of(source)));
    }
    return converted;
  }

  private boolean convertAndTell(AVStream source, List<String> layouts, String remark) {
    for (String name : encodersFor(source.codecpar())) {
      AVCodec codec = avcodec_find_encoder_by_name(name);
      for (String layout : layouts) {
        if (codec != null && convert(source, codec, layout)) {
          destination.notice(
              "converted " + TrackNames.of(source) + " to " + Av.codecName(codec.id()) + remark);
          return true;
        }
      }
    }
    return false;
  }

  private boolean convert(AVStream source, AVCodec codec, String layout) {
    String widened =
        TrackNames.of(source)
            + " gains channels midway, which are mixed into those of its start; to keep them, write .mkv";
    Runnable onRejected = rejectionNotice(source);
    try {
      tracks.put(
          source.index(),
          codec.type() == AVMEDIA_TYPE_AUDIO
              ? new AudioTrack(
                  source,
                  startTime,
                  codec,
                  layout,
                  muxer,
                  onRejected,
                  () -> destination.noticeOnce(widened))
              : new SubtitleTrack(source, startTime, codec, muxer, onRejected));
      return true;
    } catch (QuellException unsuitable) {
      return false;
    }
  }

  private List<String> encodersFor(AVCodecParameters codec) {
    AVCodecDescriptor descriptor = avcodec_descriptor_get(codec.codec_id());
    int properties = descriptor == null ? 0 : descriptor.props();
    Container container = muxer.container();
    if (codec.codec_type() != AVMEDIA_TYPE_AUDIO) {
      return (properties & AV_CODEC_PROP_TEXT_SUB) != 0 ? container.text() : List.of();
    }
    boolean lossless = (properties & AV_CODEC_PROP_LOSSY) == 0;
    return lossless
        ? Stream.concat(container.losslessAudio().stream(), container.audio().stream()).toList()
        : container.audio();
  }

  private boolean addCover(AVStream source) {
    if (source.attached_pic().size() <= 0) {
      return false;
    }
    byte[] picture = Av.bytes(source.attached_pic().data(), source.attached_pic().size());
    String kind = Av.codecName(source.codecpar().codec_id()).replace("mjpeg", "jpeg");
    if (attach(source, picture, "cover." + kind.replace("jpeg", "jpg"), "image/" + kind)) {
      return true;
    }
    boolean held = Set.of("jpeg", "png", "bmp").contains(kind) && source.codecpar().width() > 0;
    if (!held || !muxer.container().is("mp4") || destination.input().info().live()) {
      return false;
    }
    AVStream stream = muxer.addCopy(source.codecpar());
    stream.disposition(AV_DISPOSITION_ATTACHED_PIC);
    covers.put(stream.index(), picture);
    return true;
  }

  /** Returns false unless the container is Matroska, which alone holds attachments. */
  private boolean attach(AVStream source, byte[] content, String defaultName, String defaultType) {
    if (!muxer.container().is("matroska")) {
      return false;
    }
    AVStream stream = muxer.addStream();
    stream
        .codecpar()
        .codec_type(AVMEDIA_TYPE_ATTACHMENT)
        .extradata(Av.owned(content))
        .extradata_size(content.length);
    Map<String, String> tags = Av.tags(source.metadata());
    tags.putIfAbsent("filename", defaultName);
    tags.putIfAbsent("mimetype", defaultType);
    stream.metadata(Av.dictionary(tags));
    return true;
  }

  private Runnable rejectionNotice(AVStream source) {
    String name = TrackNames.of(source);
    return () -> destination.noticeOnce("left out malformed parts of " + name);
  }
}
