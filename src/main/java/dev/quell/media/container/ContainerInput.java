package dev.quell.media.container;

import dev.quell.image.Frame;
import dev.quell.image.FramePool;
import dev.quell.image.Stamp;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.DemuxRequest;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.ffmpeg.Inventories;
import dev.quell.media.ffmpeg.TrackNames;
import dev.quell.media.ffmpeg.VideoReader;
import dev.quell.media.file.FileKinds;
import dev.quell.media.metadata.StillTags;
import dev.quell.media.model.Inventory;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.Trait;
import dev.quell.media.model.VideoInfo;
import dev.quell.media.output.InputDetails;
import dev.quell.media.output.TrackFeed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;

/** A video or a still that FFmpeg reads from a file or a pipe. */
public final class ContainerInput implements MediaInput, InputDetails {
  /** In a pipe, the sound for the range's last frames may lie this many seconds further on. */
  private static final double READ_AHEAD = 1;

  private final DemuxRequest request;
  private final List<Path> files;
  private final ReadOptions options;
  private final DamageMonitor damage;
  private final VideoCursor cursor;
  private final VideoInfo info;
  private final List<String> otherTracks;
  private final Inventory inventory;
  private final OptionalInt plays;
  private final int tracksAtStart;

  /** By index, the names of the tracks that the header did not announce. */
  private final Map<Integer, String> lateTracks = new ConcurrentHashMap<>();

  private @Nullable PacketTap tap;
  private boolean closed;
  private volatile long openingIndex = -1;
  private volatile long closingIndex = -1;
  private volatile boolean cancelled;

  /** Opens the input and decodes its first frame. A pipe is this input's to close from here on. */
  public ContainerInput(DemuxRequest request, Path file, ReadOptions options, FramePool pool) {
    this.request = request;
    this.options = options;
    damage = new DamageMonitor(request.name(), options);
    cursor = new VideoCursor(request, !options.sharesProcess(), pool, new Listener());
    try {
      Demuxer demuxer = cursor.demuxer();
      files = Playlists.filesOf(file, demuxer);
      tap = request.pipe() == null ? null : new PacketTap(demuxer);
      otherTracks = TrackNames.others(demuxer).stream().map(TrackNames::of).toList();
      inventory = Inventories.of(demuxer);
      plays = request.pipe() == null ? LoopCount.of(demuxer, file) : OptionalInt.empty();
      tracksAtStart = demuxer.context().nb_streams();
      cursor.start();
      info = describe(file);
      if (options.start() > 0 && !info.still()) {
        moveTo(options.start());
      }
      if (isAtEnd()) {
        throw options.startsPastTheEnd(name());
      }
      openingIndex = cursor.index();
      if (options.start() == 0 && cursor.demuxer().metWhileProbing(Demuxer.UNREADABLE)) {
        damage.fault(0, "data near the start is unreadable");
      }
    } catch (RuntimeException failure) {
      close();
      throw failure;
    }
  }

  @Override
  public String name() {
    return request.name();
  }

  @Override
  public VideoInfo info() {
    return info;
  }

  @Override
  public List<Path> files() {
    return files;
  }

  @Override
  public Optional<String> damage() {
    String ofStill = name() + " is damaged: part of the picture is corrupt or missing";
    return damage.summary().map(line -> info.still() ? ofStill : line);
  }

  @Override
  public synchronized @Nullable Frame next() {
    if (cancelled || closed) {
      return null;
    }
    // What follows a still in its file is a thumbnail or a gain map.
    if (!cursor.hasFrame() && !info.still() && !cursor.advance() && !cancelled) {
      damage.checkEnd(cursor.demuxer(), cursor.reader(), files.get(0));
    }
    if (isAtEnd()) {
      closingIndex = cancelled ? -1 : cursor.index() - 1;
      readOtherTracksToEnd();
      return null;
    }
    return cursor.take();
  }

  @Override
  public synchronized boolean seek(double seconds) {
    if (request.pipe() != null || closed) {
      return false;
    }
    openingIndex = -1;
    closingIndex = -1;
    moveTo(info.still() ? 0 : Math.max(options.start(), seconds));
    return true;
  }

  @Override
  public void cancel() {
    cancelled = true;
    if (request.pipe() != null) {
      request.pipe().close();
    }
  }

  @Override
  public String formatName() {
    return cursor.demuxer().formatName();
  }

  @Override
  public Optional<TrackFeed> openTracks() {
    return Optional.of(tap != null ? tap : new FileFeed(request));
  }

  @Override
  public List<String> otherTracks() {
    return otherTracks;
  }

  @Override
  public Inventory inventory() {
    List<Trait> more = new ArrayList<>();
    lateTracks.values().forEach(track -> more.add(Trait.of(track + ", which begins midway")));
    if (plays.orElse(1) != 1) {
      more.add(Trait.LOOP);
    }
    return inventory.with(more);
  }

  @Override
  public OptionalInt plays() {
    return plays;
  }

  @Override
  public boolean opensRange(Stamp stamp) {
    return stamp.index() == openingIndex;
  }

  @Override
  public boolean closesRange(Stamp stamp) {
    return stamp.index() == closingIndex;
  }

  @Override
  public ReadOptions range() {
    return options;
  }

  @Override
  public Optional<Path> imageFile(Stamp stamp) {
    return info.still() ? Optional.of(files.get(0)) : Optional.empty();
  }

  /** Waits for a read in progress, so that native memory is never freed under it. */
  @Override
  public void close() {
    cancel();
    synchronized (this) {
      if (!closed) {
        closed = true;
        if (tap != null) {
          tap.close();
        }
        cursor.close();
      }
    }
  }

  private VideoInfo describe(Path file) {
    VideoReader reader = cursor.reader();
    double firstSeconds = reader.seconds();
    Frame first = reader.take();
    VideoInfo open = reader.describe(first, false);
    first.release();
    if (isStill()) {
      return open.asStill(StillTags.read(file).orientation().orElse(open.orientation()));
    }
    AVStream video = cursor.demuxer().video();
    double length =
        video.duration() > 0
            ? firstSeconds + Av.seconds(video.duration(), video.time_base())
            : cursor.demuxer().context().duration() * Av.MICROSECOND;
    double wanted = Math.min(length, options.end()) - options.start();
    if (!(wanted > 0)) {
      return open;
    }
    boolean whole = options.start() == 0 && options.end() >= length;
    long frames =
        whole && video.nb_frames() > 0
            ? video.nb_frames()
            : Math.round(wanted * open.frameRate().value());
    return open.withLength(wanted, Math.max(1, frames));
  }

  /** A file of pictures that has no still's extension may be a run of them, as a webcam dump is. */
  private boolean isStill() {
    if (!cursor.demuxer().isImage() || request.pipe() != null) {
      return false;
    }
    if (FileKinds.isStill(name())) {
      return true;
    }
    boolean more = cursor.advance();
    cursor.rewind();
    return !more;
  }

  private boolean isAtEnd() {
    return !cursor.hasFrame()
        || (!info.still() && cursor.reader().seconds() >= options.end() - VideoCursor.TIME_SLACK);
  }

  private void moveTo(double seconds) {
    damage.startAt(seconds);
    cursor.moveTo(seconds, () -> cancelled);
  }

  private void readOtherTracksToEnd() {
    double limit = options.end() + READ_AHEAD;
    while (tap != null && cursor.hasFrame() && !cancelled && cursor.reader().seconds() < limit) {
      cursor.advance();
    }
  }

  private final class Listener implements VideoReader.Listener {
    @Override
    public void fault(double seconds, String what) {
      if (!cancelled) {
        damage.fault(seconds, what);
      }
    }

    @Override
    public void packet(AVPacket packet) {
      if (cursor.demuxer().isImage() && packet.size() > 0) {
        StillTags.refuseUnreadable(name(), Av.view(packet));
      }
      damage.packet(cursor.demuxer(), packet);
      if (packet.stream_index() >= tracksAtStart) {
        lateTracks.computeIfAbsent(
            packet.stream_index(),
            index -> TrackNames.of(cursor.demuxer().context().streams(index)));
      }
      if (tap != null) {
        tap.offer(packet);
      }
    }
  }
}
