package dev.quell.method.temporal;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.Target;
import dev.quell.method.temporal.refine.Refiner;
import dev.quell.method.temporal.state.PictureEstimate;
import dev.quell.motion.MotionField;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The recursion on earlier frames alone. Only the unshrunk average is carried forward. */
final class CausalDenoiser implements PictureDenoiser {
  private static final int BAND_ROWS = 64;

  private final Workers workers;
  private final PictureFilter filter;
  private final MotionTracker tracker;
  private final MotionField toPrevious;
  private final @Nullable Refiner refiner;

  /**
   * The reference for motion. An average of few frames can be so noisy that it looks like a cut.
   */
  private final Plane lastClean;

  /** The two take turns, so that the last can be read while the next is written. */
  private PictureEstimate average, earlier;

  private boolean started;

  CausalDenoiser(Picture shape, TemporalConfig config, @Nullable Refiner refiner, Workers workers) {
    this.refiner = refiner;
    toPrevious = new MotionField(shape.luma().width(), shape.luma().height(), config.warpSpacing());
    this.workers = workers;
    filter = new PictureFilter(shape, config, SharedScratch.on(workers));
    tracker = new MotionTracker(shape.luma(), 0, config, workers);
    average = filter.newEstimate();
    earlier = config.still() ? average : filter.newEstimate();
    lastClean = filter.lumaPilot().orElseGet(shape.luma()::copy);
  }

  @Override
  public Outcome denoise(Input input, Target target) {
    Picture clean = target.picture();
    boolean warm =
        started && tracker.follow(input.picture().luma(), lastClean, input.noise().plane(0));
    PictureEstimate free = earlier;
    earlier = average;
    average = free;
    filter.apply(
        filter.estimateOf(input.picture()),
        warm ? earlier : null,
        tracker.field(),
        input.noise(),
        average,
        Wanted.clean(clean));
    if (filter.lumaPilot().isEmpty()) {
      workers.forBands(
          lastClean.height(),
          BAND_ROWS,
          (from, to, worker) -> target.picture().luma().copyRows(from, to, lastClean));
    }
    started = true;
    if (refiner != null) {
      toPrevious.resample(tracker.field());
      Optional<MotionField> motion = warm ? Optional.of(toPrevious) : Optional.empty();
      clean = refiner.refine(new Refiner.Filtered(input, clean, average, motion, Optional.empty()));
    }
    return target.takeSmooth(
        clean, input.noise().hidesDither(), FrameReport.of(TemporalMethod.NAME, warm), workers);
  }

  @Override
  public void reset() {
    started = false;
  }
}
