package dev.quell.job.cluster;

import dev.quell.job.segment.FileOrder;
import dev.quell.job.segment.Segment;
import dev.quell.media.file.FileKinds;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One step in cleaning one file.
 *
 * @param file the file's place in the job
 * @param key that of its work folder, which planning finds
 * @param segment the one to clean, for that kind of step
 * @param pixels a measure of the work
 */
record Step(
    Kind kind,
    int file,
    FileOrder order,
    boolean overwrite,
    boolean verbose,
    String key,
    @Nullable Segment segment,
    long pixels)
    implements Serializable {
  enum Kind {
    PLAN,
    SEGMENT,
    WHOLE,
    JOIN
  }

  /** The same file's step of another kind. */
  Step then(Kind next, String foundKey, @Nullable Segment part, long work) {
    return new Step(next, file, order, overwrite, verbose, foundKey, part, work);
  }

  /** Planning a video decodes it, and what that may bring down would be lost to a whole batch. */
  boolean joinsBatch() {
    return kind == Kind.WHOLE || (kind == Kind.PLAN && FileKinds.isStill(order.source()));
  }
}
