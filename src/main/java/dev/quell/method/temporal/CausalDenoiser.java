package dev.quell.method.temporal;

import dev.quell.image.Picture;
import dev.quell.image.Pictures;
import dev.quell.image.Plane;
import dev.quell.image.Raster;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.Target;
import dev.quell.method.temporal.refine.Refiner;
import dev.quell.method.temporal.state.PictureEstimate;
import dev.quell.motion.MotionField;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The recursion on earlier frames alone. Only the unshrunk average is carried forward, so the
 * filter need not wait for the refiner: given the next frame, it runs beside that.
 */
final class CausalDenoiser implements PictureDenoiser {
  private final Workers workers;
  private final TemporalConfig config;
  private final PictureFilter filter;
  private final MotionTracker tracker;
  private final @Nullable Refiner refiner;

  /**
   * The reference for motion. An average of few frames can be so noisy that it looks like a cut.
   */
  private final Plane lastClean;

  private final Deque<Picture> spare = new ArrayDeque<>();

  /** The two take turns, so that the last can be read while the next is written. */
  private History latest, earlier;

  /** The next frame, if the filter has run ahead. */
  private @Nullable Step ahead;

  private boolean started;

  private record History(PictureEstimate average, MotionField toPrevious) {}

  /** A frame that has passed the filter. */
  private record Step(Picture shrunk, History history, boolean warm) {}

  CausalDenoiser(
      List<? extends Raster> shape,
      TemporalConfig config,
      @Nullable Refiner refiner,
      Workers workers) {
    this.refiner = refiner;
    this.workers = workers;
    this.config = config;
    Raster luma = shape.get(0);
    filter = new PictureFilter(shape, config, SharedScratch.on(workers));
    tracker = new MotionTracker(luma, 0, config, workers);
    latest = newHistory(luma);
    earlier = config.still() ? latest : newHistory(luma);
    lastClean = filter.lumaPilot().orElseGet(() -> new Plane(luma.width(), luma.height()));
  }

  @Override
  public Outcome denoise(Input input, Target target) {
    // A still can be too large for one more picture.
    Step step =
        ahead != null ? ahead : filter(input, config.still() ? target.picture() : borrow(input));
    ahead = null;
    Outcome outcome;
    if (refiner == null || input.upcoming().isEmpty() || workers.threads() == 1) {
      outcome = finish(input, step, workers.threads(), target);
    } else {
      Input next = input.upcoming().get(0);
      outcome =
          workers.beside(
              () -> finish(input, step, Refiner.shareOf(workers), target),
              () -> ahead = filter(next, borrow(next)));
    }
    if (!config.still()) {
      spare.push(step.shrunk());
    }
    return outcome;
  }

  @Override
  public void reset() {
    if (ahead != null) {
      spare.push(ahead.shrunk());
    }
    ahead = null;
    started = false;
  }

  private Step filter(Input input, Picture shrunk) {
    // A blend by cell has read the whole frame before any of the result is written.
    boolean inPlace = config.blend() == TemporalConfig.Blend.CELLS;
    Picture noisy = inPlace ? input.pictureIn(shrunk, workers) : input.picture();
    boolean warm = started && tracker.follow(noisy.luma(), lastClean, input.noise().plane(0));
    History free = earlier;
    earlier = latest;
    latest = free;
    latest.toPrevious().resample(tracker.field());
    filter.apply(
        filter.estimateOf(noisy),
        warm ? earlier.average() : null,
        tracker.field(),
        input.noise(),
        latest.average(),
        shrunk);
    if (filter.lumaPilot().isEmpty()) {
      Pictures.copy(List.of(shrunk.luma()), List.of(lastClean), false, workers);
    }
    started = true;
    return new Step(shrunk, latest, warm);
  }

  private Outcome finish(Input input, Step step, int threads, Target target) {
    Picture clean = step.shrunk();
    if (refiner != null) {
      History history = step.history();
      Optional<MotionField> motion =
          step.warm() ? Optional.of(history.toPrevious()) : Optional.empty();
      clean =
          refiner.refine(
              new Refiner.Filtered(
                  input, clean, history.average(), motion, Optional.empty(), threads));
    }
    FrameReport report = FrameReport.of(TemporalMethod.NAME, step.warm());
    return target.takeSmooth(clean, input.noise().hidesDither(), report, workers);
  }

  private Picture borrow(Input input) {
    return spare.isEmpty() ? Picture.like(input.sources()) : spare.pop();
  }

  private History newHistory(Raster luma) {
    return new History(
        filter.newEstimate(), new MotionField(luma.width(), luma.height(), config.warpSpacing()));
  }
}
