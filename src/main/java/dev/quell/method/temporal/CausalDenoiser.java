package dev.quell.method.temporal;

import dev.quell.image.Picture;
import dev.quell.method.Denoiser;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.support.Workers;

/** The recursion on earlier frames alone. Only the unshrunk average is carried forward. */
final class CausalDenoiser implements Denoiser {
  private final PictureFilter filter;
  private final Tracker tracker;
  private final Views average;
  private boolean started;

  CausalDenoiser(Picture shape, Design design, Workers workers) {
    filter = new PictureFilter(shape, design, Tools.on(workers));
    tracker = new Tracker(shape.luma(), design, workers);
    average = filter.newViews();
  }

  @Override
  public Outcome denoise(Input input, Picture clean) {
    boolean warm =
        started
            && tracker.follow(
                input.picture().luma(), average.at(0, 0).plane(), input.noise().plane(0));
    filter.apply(
        filter.viewsOf(input.picture()),
        warm ? average : null,
        tracker.field(),
        input.noise(),
        average,
        clean.planes());
    started = true;
    return Outcome.of(TemporalMethod.NAME, warm);
  }

  @Override
  public void reset() {
    started = false;
  }
}
