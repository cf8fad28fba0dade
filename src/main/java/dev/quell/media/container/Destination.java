package dev.quell.media.container;

import dev.quell.media.file.StagedFile;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.WriteOptions;
import dev.quell.support.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The files of one output, from the checks before the first byte to their final names. */
public final class Destination implements AutoCloseable {
  private final String name;
  private final MediaInput input;
  private final WriteOptions options;
  private final List<StagedFile> files = new ArrayList<>();

  public Destination(String name, MediaInput input, WriteOptions options) {
    this.name = name;
    this.input = input;
    this.options = options;
  }

  public String name() {
    return name;
  }

  public MediaInput input() {
    return input;
  }

  public WriteOptions options() {
    return options;
  }

  /** Tells the user something about this output. */
  public void notice(String remark) {
    options.notices().accept(name + ": " + remark);
  }

  /** For an output that holds nothing but pictures. */
  public void noticeDroppedTracks() {
    if (input instanceof TrackSource source && !source.otherTracks().isEmpty()) {
      notice(
          "dropped what this kind of file cannot hold: " + String.join(", ", source.otherTracks()));
    }
  }

  /** For a format that has only one encoding. */
  public void refuseEncodingOptions() {
    if (options.codec().isPresent() || options.crf().isPresent()) {
      throw new UsageException(
          (options.codec().isPresent() ? "--codec" : "--crf")
              + " does not apply to "
              + name
              + ", which is not compressed");
    }
  }

  public StagedFile stage(Path target) {
    StagedFile file = StagedFile.create(target, options.overwrite(), input.files());
    files.add(file);
    return file;
  }

  /** For one of many files that have all been checked against the input already. */
  public StagedFile stageChecked(Path target) {
    StagedFile file = StagedFile.create(target, options.overwrite(), List.of());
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
