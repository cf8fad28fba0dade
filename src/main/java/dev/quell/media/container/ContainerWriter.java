package dev.quell.media.container;

import static dev.quell.media.ffmpeg.Av.names;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_ATTACHMENT;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;

import dev.quell.image.Frame;
import dev.quell.image.FramePool;
import dev.quell.image.Stamp;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.DemuxRequest;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.ffmpeg.FrameTags;
import dev.quell.media.ffmpeg.Inventories;
import dev.quell.media.ffmpeg.Outlet;
import dev.quell.media.ffmpeg.TrackNames;
import dev.quell.media.ffmpeg.VideoCodec;
import dev.quell.media.ffmpeg.VideoReader;
import dev.quell.media.file.StagedFile;
import dev.quell.media.model.Inventory;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.TimeRange;
import dev.quell.media.model.Trait;
import dev.quell.media.output.Destination;
import dev.quell.media.output.FrameWriter;
import dev.quell.media.output.InputDetails;
import dev.quell.media.output.TrackFeed;
import dev.quell.pipeline.Processed;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;

/** Writes a video file with everything of its input that the container can hold. */
public final class ContainerWriter implements FrameWriter {
  private static final String HALF_A_SECOND_IN_MICROSECONDS = "500000";
  private static final int MOST_PLAYS = 65_535;

  private final Destination destination;
  private final MediaInput input;
  private final InputDetails details;
  private final @Nullable StagedFile file;
  private final @Nullable Outlet outlet;
  private final Container container;
  private final Muxer muxer;
  private final PlayedLength length = new PlayedLength();
  private VideoOrigin origin;

  private @Nullable Tracks tracks;
  private @Nullable ContainerTags tags;
  private @Nullable AVStream videoStream;
  private @Nullable VideoTrack video;
  private TimeRange range = new TimeRange(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  private Stamp last = new Stamp(0, 0, 0);
  private double lastEnd;
  private boolean diverted;
  private boolean joined;

  /** Plans the tracks. The header waits for the first frame, which decides the encoder. */
  public ContainerWriter(Destination destination, StagedFile file, Container container) {
    this(destination, file, null, container);
  }

  /** The same for video that is sent. The caller closes the outlet after this writer. */
  public ContainerWriter(Destination destination, Outlet outlet, Container container) {
    this(destination, null, outlet, container);
  }

  private ContainerWriter(
      Destination destination,
      @Nullable StagedFile file,
      @Nullable Outlet outlet,
      Container container) {
    Av.load();
    this.outlet = outlet;
    this.destination = destination;
    this.file = file;
    this.container = container;
    input = destination.input();
    details = destination.details();
    origin = VideoOrigin.of(input.info());
    checkCodec(destination, container);
    muxer = new Muxer(container, destination.name());
    try {
      details.openTracks().ifPresent(this::planTracks);
      addVideoStream();
    } catch (RuntimeException failure) {
      close();
      throw failure;
    }
  }

  @Override
  public void write(Processed processed) {
    Frame source = processed.source();
    if (video == null) {
      video = openVideo(source);
      start(source.stamp(), Objects.requireNonNull(videoStream));
    }
    last = source.stamp();
    lastEnd = last.seconds() + video.duration(source);
    length.add(last.seconds(), video.duration(source));
    video.write(processed, last.seconds() - range.origin());
    if (tracks != null) {
      tracks.writeUntil(last.seconds(), range);
    }
  }

  /**
   * Makes this write no file, and lend out the video's packets instead. They are coded and timed as
   * in a file that starts with the given frame, whichever frames are then written.
   *
   * @return the video's parameters, valid until this is closed
   */
  public AVCodecParameters divert(Frame first, Consumer<AVPacket> packets) {
    video = openVideo(first);
    video.divert(packets);
    range = rangeFrom(first.stamp());
    diverted = true;
    if (tracks != null) {
      tracks.close();
      tracks = null;
    }
    return Objects.requireNonNull(videoStream).codecpar();
  }

  /**
   * Starts a file whose video, to the end of the range, is made of {@linkplain #divert diverted}
   * packets.
   *
   * @param times those of the input's frames, to check the file's length against
   * @return the parameters that the packets must have, valid until this is closed
   */
  public AVCodecParameters startJoin(Frame first, List<Double> times) {
    video = openVideo(first);
    double duration = video.duration(first);
    times.forEach(seconds -> length.add(seconds, duration));
    start(first.stamp(), Objects.requireNonNull(videoStream));
    joined = true;
    return videoStream.codecpar();
  }

  /** Writes the next of those packets, and the other tracks up to its time. */
  public void join(AVPacket packet) {
    double seconds = Objects.requireNonNull(video).seconds(packet.dts()) + range.origin();
    video.mux(packet);
    if (tracks != null) {
      tracks.writeUntil(seconds, range);
    }
  }

  @Override
  public void finish(boolean whole) {
    if (video == null) {
      return;
    }
    video.finish();
    if (tracks != null) {
      boolean toTheEnd = whole && (joined || details.closesRange(last));
      tracks.finish(toTheEnd ? range : range.endingAt(lastEnd));
    }
    if (!diverted) {
      muxer.finish();
    }
  }

  /** Opens the file as a player would, and decodes its first frame. */
  @Override
  public Optional<Inventory> readBack() {
    if (video == null || file == null || file.isDirect()) {
      return Optional.empty();
    }
    Set<Trait> traits = new HashSet<>();
    // Neither need show at the start: captions may begin later, and chapters lie outside a cut.
    if (video.carriesFrameData()) {
      traits.add(Trait.CAPTIONS);
    }
    if (tags == null || !tags.hasChaptersIn(range)) {
      traits.add(Trait.CHAPTERS);
    }
    video.close();
    video = null;
    try (Demuxer written = Demuxer.open(DemuxRequest.file(destination.name(), file.path()));
        VideoReader reader =
            new VideoReader(written, true, new FramePool(), (seconds, what) -> {})) {
      if (!reader.advance()) {
        throw new QuellException("no frame can be decoded");
      }
      Frame first = reader.take();
      FrameTags.of(first).map(Inventories::traitsOf).ifPresent(traits::addAll);
      first.release();
      if (LoopCount.of(written, file.path()).orElse(1) != 1) {
        traits.add(Trait.LOOP);
      }
      length.differenceFrom(written, reader.seconds()).ifPresent(destination::notice);
      return Optional.of(Inventories.of(written).with(traits));
    } catch (QuellException unreadable) {
      destination.notice("it could not be read back for checking: " + unreadable.getMessage());
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    if (video != null) {
      video.close();
      video = null;
    }
    if (tracks != null) {
      tracks.close();
      tracks = null;
    }

    muxer.close();
  }

  /** Throws a {@link UsageException} if a named encoder cannot serve a container as asked. */
  public static void checkCodec(Destination destination, Container container) {
    VideoCodec codec = destination.options().codec().map(VideoCodec::named).orElse(null);
    if (codec == null) {
      return;
    }
    if (!container.holdsVideo(codec.id())) {
      String others = VideoCodec.available(other -> container.holdsVideo(other.id()));
      String advice = others.isEmpty() ? "" : "; choose from " + others;
      throw new UsageException(
          destination.name() + " cannot hold video from " + codec.name() + advice);
    }
    codec.check(destination.options().encoding());
  }

  /** Adds the streams in the input's order. */
  private void planTracks(TrackFeed opened) {
    tracks = new Tracks(opened, muxer, destination);
    Demuxer demuxer = opened.demuxer();
    origin = VideoOrigin.of(demuxer);
    tags = demuxer.isImage() ? null : new ContainerTags(demuxer);
    Map<String, List<String>> dropped = new LinkedHashMap<>();
    for (AVStream other : TrackNames.others(demuxer)) {
      // A few containers insist on video first.
      if (other.index() > demuxer.video().index() || container.hasFixedRate()) {
        addVideoStream();
      }
      if (!tracks.add(other)) {
        dropped
            .computeIfAbsent(whyDropped(other.codecpar()), unused -> new ArrayList<>())
            .add(TrackNames.of(other));
      }
    }
    dropped.forEach((remark, names) -> destination.noticeDropped(names, remark));
  }

  /** The remark for a track that could be neither copied nor converted. */
  private String whyDropped(AVCodecParameters track) {
    int type = track.codec_type();
    if (Container.isUndescribedSound(track)) {
      return "dropped %s, of which the input has too little to tell its format";
    }
    if (type == AVMEDIA_TYPE_DATA) {
      return "dropped %s, which Quell cannot write to this kind of file; keep the original if you need that";
    }
    if (track.codec_id() == AV_CODEC_ID_NONE && type != AVMEDIA_TYPE_ATTACHMENT) {
      return "dropped %s, whose format FFmpeg does not know; keep the original if you need that";
    }
    boolean matroskaHolds = type == AVMEDIA_TYPE_ATTACHMENT || Container.of("mkv").holds(track);
    return Destination.CANNOT_HOLD
        + "%s; "
        + (matroskaHolds ? "to keep that, write .mkv" : "keep the original if you need that");
  }

  private VideoTrack openVideo(Frame first) {
    return new VideoTrack(destination, muxer, Objects.requireNonNull(videoStream), origin, first);
  }

  private void addVideoStream() {
    if (videoStream == null) {
      videoStream = muxer.addStream();
    }
  }

  private void start(Stamp first, AVStream stream) {
    range = rangeFrom(first);
    if (tags != null) {
      tags.writeTo(muxer.context(), stream, range, first.index());
      if (container.is("mov")) {
        ContainerTags.spellLanguagesForQuickTime(muxer.context());
      }
    }
    Map<String, String> options = muxerOptions(stream);
    if (file != null) {
      muxer.start(destination.begin(file), options);
    } else {
      muxer.start(Objects.requireNonNull(outlet), options);
    }
    if (tracks != null) {
      tracks.start(range);
    }
  }

  /** A whole file keeps its times. A part starts at 0 with its first frame. */
  private TimeRange rangeFrom(Stamp first) {
    if (!details.opensRange(first)) {
      return new TimeRange(first.seconds(), first.seconds(), Double.POSITIVE_INFINITY);
    }
    ReadOptions requested = details.range();
    if (container.hasFixedRate() && !origin.format().equals(container.muxer())) {
      if (first.seconds() - requested.start() > CopiedTrack.PRE_ROLL_SECONDS
          && !details.otherTracks().isEmpty()) {
        destination.notice(
            "this kind of file starts with its picture, so any sound before that is dropped");
      }
      return new TimeRange(first.seconds(), first.seconds(), requested.end());
    }
    if (requested.start() == 0) {
      boolean keepsClock =
          container.keepsStartTime() && (!origin.broadcast() || container.is("mpegts"));
      return new TimeRange(
          keepsClock ? -origin.startTime() : 0, Double.NEGATIVE_INFINITY, requested.end());
    }
    // Where the picture starts well after the range does, the sound before it belongs to the range.
    boolean startsOnTime =
        first.seconds() - requested.start() < 2 / input.info().frameRate().value();
    double start = startsOnTime ? first.seconds() : requested.start();
    return new TimeRange(start, start, start + requested.duration());
  }

  private Map<String, String> muxerOptions(AVStream stream) {
    Map<String, String> options = new HashMap<>(container.options());
    boolean streamed = input.info().live() || file == null || file.isDirect();
    if (streamed) {
      options.put("flush_packets", "1");
      options.put("max_interleave_delta", HALF_A_SECOND_IN_MICROSECONDS);
      options.put("frag_duration", HALF_A_SECOND_IN_MICROSECONDS);
      options.put("cluster_time_limit", "500");
    }
    if (container.is("gif", "apng")) {
      int plays = details.plays().orElse(0);
      options.put("plays", Integer.toString(Math.min(MOST_PLAYS, plays)));
      // A GIF counts the repeats, and has no count if there are none.
      options.put(
          "loop", Integer.toString(plays == 1 ? -1 : Math.min(MOST_PLAYS, Math.max(0, plays - 1))));
    }
    if (container.isQuickTime()) {
      String flags = streamed ? "frag_keyframe+delay_moov+default_base_moof" : "faststart";
      options.put("movflags", flags + (usesFreeFormTags() ? "+use_metadata_tags" : ""));
      // Without this, the boxes for 360-degree and stereo video are left out.
      options.put("strict", "unofficial");
      // A track's start is stored on this scale, by default only to the millisecond.
      options.put(
          "movie_timescale",
          Integer.toString(Math.max(1000, Math.min(90_000, stream.time_base().den()))));
    }
    return options;
  }

  /** The muxer writes either free-form tags or cover art, never both. */
  private boolean usesFreeFormTags() {
    List<String> freeForm = tags == null ? List.of() : tags.freeFormIn(container);
    if (!freeForm.isEmpty() && tracks != null && tracks.hasCoverTrack()) {
      String names = Text.printable(String.join(", ", freeForm));
      destination.notice(
          "dropped the tags "
              + names
              + ", which do not go with cover art; to keep both, write .mkv");
      freeForm.forEach(key -> destination.explain(key.toLowerCase(Locale.ROOT)));
      return false;
    }
    return !freeForm.isEmpty();
  }
}
