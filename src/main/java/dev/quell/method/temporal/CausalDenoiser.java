package dev.quell.method.temporal;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.Target;
import dev.quell.method.temporal.state.PictureEstimate;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;

/** The recursion on earlier frames alone. Only the unshrunk average is carried forward. */
final class CausalDenoiser implements PictureDenoiser {
  private static final int BAND_ROWS = 64;

  private final Workers workers;
  private final PictureFilter filter;
  private final MotionTracker tracker;
  private final PictureEstimate average;

  /** Motion is matched against this: in heavy noise, a young average would pass for a cut. */
  private final Plane lastClean;

  private boolean started;

  CausalDenoiser(Picture shape, TemporalConfig design, Workers workers) {
    this.workers = workers;
    filter = new PictureFilter(shape, design, SharedScratch.on(workers));
    tracker = new MotionTracker(shape.luma(), 0, design, workers);
    average = filter.newViews();
    lastClean = filter.lumaPilot().orElseGet(shape.luma()::copy);
  }

  @Override
  public Outcome denoise(Input input, Target target) {
    Picture clean = target.picture();
    boolean warm =
        started && tracker.follow(input.picture().luma(), lastClean, input.noise().plane(0));
    filter.apply(
        filter.viewsOf(input.picture()),
        warm ? average : null,
        tracker.field(),
        input.noise(),
        average,
        clean.planes());
    if (filter.lumaPilot().isEmpty()) {
      workers.forBands(
          lastClean.height(),
          BAND_ROWS,
          (from, to, worker) -> clean.luma().copyRows(from, to, lastClean));
    }
    started = true;
    return new Outcome(FrameReport.of(TemporalMethod.NAME, warm), Outcome.Written.SMOOTH_FLOATS);
  }

  @Override
  public void reset() {
    started = false;
  }
}
