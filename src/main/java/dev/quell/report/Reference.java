package dev.quell.report;

import dev.quell.image.Frame;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Source;
import dev.quell.quality.Quality;
import dev.quell.quality.Scores;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Scores each result against the frame of a clean source that has the same index. */
public final class Reference implements AutoCloseable {
  private final Source clean;
  private final boolean still;
  private final Consumer<String> warnings;
  private final Quality quality = new Quality();
  private @Nullable Frame current;
  private boolean ended;

  /**
   * Starts at the clean source's next frame. The caller closes that source.
   *
   * @param still whether it is one picture, which then stands for every frame
   */
  public Reference(Source clean, boolean still, Consumer<String> warnings) {
    this.clean = clean;
    this.still = still;
    this.warnings = warnings;
  }

  /** The scores of a result, unless the reference has no such frame. Indexes must not fall. */
  public Optional<Scores> score(Processed processed) {
    long index = processed.source().stamp().index();
    while (!ended && (current == null || (!still && current.stamp().index() < index))) {
      close();
      current = clean.next();
      ended = current == null;
      if (ended) {
        warnings.accept("the reference ends before frame " + index + ": no scores from there on");
      }
    }
    if (current == null || (!still && current.stamp().index() != index)) {
      return Optional.empty();
    }
    return Optional.of(quality.of(current, processed.result()));
  }

  @Override
  public void close() {
    if (current != null) {
      current.release();
      current = null;
    }
  }
}
