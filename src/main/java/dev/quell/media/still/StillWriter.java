package dev.quell.media.still;

import dev.quell.image.Stamp;
import dev.quell.media.container.ContainerInput;
import dev.quell.media.container.Destination;
import dev.quell.media.file.FileKinds;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.file.NamePattern;
import dev.quell.media.file.StagedFile;
import dev.quell.media.metadata.StillTags;
import dev.quell.media.model.FrameWriter;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.VideoInfo;
import dev.quell.pipeline.Processed;
import dev.quell.support.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Writes one still, or one for each frame under numbered names. */
public final class StillWriter implements FrameWriter {
  private final Destination destination;
  private final MediaInput input;
  private final StillEncoder encoder;
  private final Function<Stamp, StagedFile> files;
  private long count;

  private StillWriter(Destination destination, Function<Stamp, StagedFile> files) {
    this.destination = destination;
    this.files = files;
    input = destination.input();
    encoder = new StillEncoder(destination);
    destination.noticeDroppedTracks();
  }

  public static StillWriter single(Destination destination, StagedFile file) {
    VideoInfo info = destination.input().info();
    if (info.frames().orElse(1) > 1) {
      throw needsPattern(destination);
    }
    AtomicBoolean used = new AtomicBoolean();
    return new StillWriter(
        destination,
        stamp -> {
          if (used.getAndSet(true)) {
            throw needsPattern(destination);
          }
          return file;
        });
  }

  /** Numbers run from 1, or are those of the input if that is a sequence too. */
  public static StillWriter sequence(Destination destination, NamePattern pattern) {
    MediaInput input = destination.input();
    checkExisting(destination, pattern);
    AtomicLong next = new AtomicLong(1);
    return new StillWriter(
        destination,
        stamp ->
            destination.stageChecked(
                pattern.file(
                    input instanceof SequenceInput from
                        ? from.number(stamp)
                        : next.getAndIncrement())));
  }

  @Override
  public void write(Processed processed) {
    Stamp stamp = processed.source().stamp();
    StagedFile file = files.apply(stamp);
    StillTags tags = tags(stamp);
    if (count++ == 0 && !tags.extras().isEmpty()) {
      destination.notice(
          "only the main picture of "
              + input.name()
              + " is kept, not its "
              + String.join(" or ", tags.extras()));
    }
    byte[] encoded = encoder.encode(processed, tags);
    try {
      Files.write(file.path(), encoded);
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(destination.name(), failure);
    }
    if (input.info().live()) {
      file.publish();
    }
  }

  @Override
  public void finish(boolean whole) {}

  @Override
  public void close() {
    encoder.close();
  }

  private StillTags tags(Stamp stamp) {
    if (input instanceof SequenceInput sequence) {
      return StillTags.read(sequence.file(stamp));
    }
    return input instanceof ContainerInput && input.info().still()
        ? StillTags.read(input.files().get(0))
        : StillTags.NONE;
  }

  /** Refuses now what would otherwise be refused after most of the work. */
  private static void checkExisting(Destination destination, NamePattern pattern) {
    try {
      StagedFile.checkAll(
          pattern.existing().values(),
          destination.options().overwrite(),
          destination.input().files());
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(destination.name(), failure);
    }
  }

  private static UsageException needsPattern(Destination destination) {
    return new UsageException(
        destination.name()
            + " holds one picture, but "
            + destination.input().name()
            + " has more; name a video, or a pattern such as frame%04d."
            + FileKinds.extension(destination.name()));
  }
}
