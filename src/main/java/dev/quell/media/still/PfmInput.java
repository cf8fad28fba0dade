package dev.quell.media.still;

import dev.quell.image.Frame;
import dev.quell.image.Stamp;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.Orientation;
import dev.quell.media.model.VideoInfo;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A float still, read whole when it is opened. */
public final class PfmInput implements MediaInput {
  private final String name;
  private final Path file;
  private final Frame picture;
  private boolean given;
  private boolean closed;

  public PfmInput(String name, Path file, Frame picture) {
    this.name = name;
    this.file = file;
    this.picture = picture;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public VideoInfo info() {
    return VideoInfo.of(picture.format(), VideoInfo.DEFAULT_RATE, false)
        .asStill(Orientation.UPRIGHT);
  }

  @Override
  public List<Path> files() {
    return List.of(file);
  }

  @Override
  public @Nullable Frame next() {
    if (given) {
      return null;
    }
    given = true;
    picture.setStamp(new Stamp(0, 0, System.nanoTime()));
    return picture.retain();
  }

  @Override
  public boolean seek(double seconds) {
    given = false;
    return true;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      picture.release();
    }
  }
}
