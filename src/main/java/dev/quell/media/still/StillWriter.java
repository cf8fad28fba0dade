package dev.quell.media.still;

import dev.quell.image.Stamp;
import dev.quell.media.file.FileKinds;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.file.NamePattern;
import dev.quell.media.file.StagedFile;
import dev.quell.media.metadata.StillTags;
import dev.quell.media.model.Inventory;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.Trait;
import dev.quell.media.model.VideoInfo;
import dev.quell.media.output.Destination;
import dev.quell.media.output.FrameWriter;
import dev.quell.pipeline.Processed;
import dev.quell.support.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Writes one still, or one for each frame under numbered names. */
public final class StillWriter implements FrameWriter {
  private final Destination destination;
  private final MediaInput input;
  private final StillEncoder encoder;
  private final Function<Stamp, StagedFile> files;

  private boolean fromStills;

  private StillWriter(Destination destination, Function<Stamp, StagedFile> files) {
    this.destination = destination;
    this.files = files;
    input = destination.input();
    encoder = new StillEncoder(destination);
    destination.noticeAllTracksDropped();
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
    checkExisting(destination, pattern);
    AtomicLong next = new AtomicLong(1);
    return new StillWriter(
        destination,
        stamp -> {
          long number = destination.details().imageNumber(stamp).orElseGet(next::getAndIncrement);
          // Every existing name was checked against the input above.
          return destination.stage(pattern.file(number), List.of());
        });
  }

  @Override
  public void write(Processed processed) {
    Stamp stamp = processed.source().stamp();
    StagedFile file = files.apply(stamp);
    fromStills = destination.details().imageFile(stamp).isPresent();
    StillTags tags =
        destination.details().imageFile(stamp).map(StillTags::read).orElse(StillTags.NONE);
    if (!tags.extras().isEmpty()) {
      String extras = String.join(" or ", tags.extras());
      destination.noticeOnce(
          "only the main picture of " + input.name() + " is kept, not its " + extras);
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

  /** The encoder answers for the colour profile, and for all that a still brings along. */
  @Override
  public Optional<Inventory> readBack() {
    return fromStills
        ? Optional.empty()
        : Optional.of(Inventory.EMPTY.with(Set.of(Trait.COLOR_PROFILE, Trait.PIXEL_ASPECT)));
  }

  @Override
  public void close() {
    encoder.close();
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
    String name = destination.name();
    return new UsageException(
        "%s holds one picture, but %s has more; name a video, or a pattern such as frame%%04d.%s"
            .formatted(name, destination.input().name(), FileKinds.extension(name)));
  }
}
