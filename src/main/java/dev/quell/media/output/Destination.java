package dev.quell.media.output;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.media.ffmpeg.ColorTags;
import dev.quell.media.ffmpeg.FrameTags;
import dev.quell.media.ffmpeg.PictureShape;
import dev.quell.media.file.StagedFile;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.WriteOptions;
import dev.quell.support.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The files of one output, from the checks before the first byte to their final names. */
public final class Destination implements AutoCloseable {
  /** How a remark on tracks starts when the output's format is the cause. */
  public static final String CANNOT_HOLD = "dropped what this kind of file cannot hold: ";

  private final String name;
  private final MediaInput input;
  private final InputDetails details;
  private final WriteOptions options;
  private final boolean sent;
  private final Set<String> noticed = ConcurrentHashMap.newKeySet();
  private final Set<String> explained = ConcurrentHashMap.newKeySet();
  private final List<StagedFile> files = new ArrayList<>();

  public Destination(String name, MediaInput input, WriteOptions options) {
    this(name, input, options, false);
  }

  private Destination(String name, MediaInput input, WriteOptions options, boolean sent) {
    this.name = name;
    this.sent = sent;
    this.input = input;
    this.options = options;
    details = input instanceof InputDetails known ? known : new InputDetails() {};
  }

  /** An output that goes to a receiver in real time, and has no files. */
  public static Destination sent(String name, MediaInput input, WriteOptions options) {
    return new Destination(name, input, options, true);
  }

  public boolean isSent() {
    return sent;
  }

  public String name() {
    return name;
  }

  public MediaInput input() {
    return input;
  }

  public InputDetails details() {
    return details;
  }

  /** The shape of a frame as it came from the input. It loads no native code. */
  public PictureShape shapeOf(Frame source) {
    if (source.sideData() instanceof FrameTags tags) {
      return new PictureShape(source.format(), tags.shape().colors(), tags.shape().pixelAspect());
    }
    boolean full = input.info().fullRange() || source.format().model() == ColorModel.RGB;
    ColorTags colors = details.colors().orElse(ColorTags.ofRange(full));
    return new PictureShape(source.format(), colors, input.info().pixelAspect());
  }

  public WriteOptions options() {
    return options;
  }

  /** Tells the user something about this output. */
  public void notice(String remark) {
    // Each new connection to a receiver would say the same again.
    if (sent) {
      noticeOnce(remark);
    } else {
      options.notices().accept(name + ": " + remark);
    }
  }

  public void noticeOnce(String remark) {
    if (noticed.add(remark)) {
      options.notices().accept(name + ": " + remark);
    }
  }

  /** Names the input's other tracks, if any, for an output that holds only pictures. */
  public void noticeAllTracksDropped() {
    noticeDropped(details.otherTracks(), CANNOT_HOLD + "%s; .mkv holds sound and subtitles");
  }

  /** Names the tracks, if any, that this output leaves out, at the {@code %s} of a remark. */
  public void noticeDropped(List<String> tracks, String remark) {
    if (!tracks.isEmpty()) {
      notice(remark.formatted(String.join(", ", tracks)));
      tracks.forEach(this::explain);
    }
  }

  /**
   * Keeps the {@link Audit} quiet about a track, a tag or a trait whose fate the user has been
   * told.
   */
  public void explain(String what) {
    explained.add(what);
  }

  boolean isExplained(String what) {
    return explained.contains(what);
  }

  /** For a format that has only one encoding. */
  public void refuseEncodingOptions() {
    Optional<String> flag = options.encoding().firstFlag();
    if (flag.isPresent()) {
      throw new UsageException(
          flag.get() + " does not apply to " + name + ", which is not compressed");
    }
  }

  public StagedFile stage(Path target) {
    return stage(target, input.files());
  }

  /** Stages a file that must be none of the given inputs. */
  public StagedFile stage(Path target, List<Path> inputs) {
    StagedFile file = StagedFile.create(target, options.overwrite(), inputs);
    files.add(file);
    return file;
  }

  /** Where to write a file from its first frame on: under its own name, if the input is live. */
  public Path begin(StagedFile file) {
    if (input.info().live()) {
      file.publish();
    }
    return file.path();
  }

  public void commit() {
    // Waiting for the disk once for each of many stills is worth it only where one is replaced.
    files.stream().filter(file -> files.size() == 1 || file.replaces()).forEach(StagedFile::sync);
    files.forEach(StagedFile::publish);
  }

  /** The first file's name, unless the output is a pipe. */
  public Optional<Path> keepPartial() {
    List<Path> kept =
        files.stream().filter(file -> !file.isDirect()).map(StagedFile::keepPartial).toList();
    return kept.stream().findFirst();
  }

  @Override
  public void close() {
    files.forEach(StagedFile::close);
  }
}
