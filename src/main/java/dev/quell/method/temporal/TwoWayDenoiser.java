package dev.quell.method.temporal;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.Target;
import dev.quell.method.temporal.state.PictureEstimate;
import dev.quell.motion.MotionField;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Blends the forward recursion with a backward one over a bounded window. The forward pass runs
 * ahead as frames arrive. A backward pass starts at the window's end and finishes its nearer two
 * thirds, so every frame has at least a third of the look-ahead behind it. Its average holds only
 * later frames, so no frame counts twice.
 */
final class TwoWayDenoiser implements PictureDenoiser {
  /** The share of a frame's sigma that the matcher assumes between two denoised frames. */
  private static final float GUIDE_NOISE = 0.5f;

  private final PictureFilter filter;
  private final MotionTracker tracker;
  private final TemporalConfig design;
  private final PictureEstimate backward;
  private final PictureEstimate blend;
  private final List<Slot> window = new ArrayList<>();
  private final Deque<Slot> spare = new ArrayDeque<>();
  private Plane guide;
  private Plane lastGuide;

  /** The newest frame of the forward pass, which outlives its slot if the window runs empty. */
  private final PictureEstimate forward;

  private boolean started;

  /** A frame in the window. Once it is finished, its result lies in the largest of its views. */
  private final class Slot {
    final PictureEstimate views = filter.newViews();
    final MotionField toNext = new MotionField(guide.width(), guide.height(), design.warpSpacing());
    boolean warm;
    boolean continues;
    boolean finished;

    Picture result() {
      return new Picture(views.planes().stream().map(scales -> scales.get(0).plane()).toList());
    }
  }

  TwoWayDenoiser(Picture shape, TemporalConfig design, Workers workers) {
    this.design = design;
    filter = new PictureFilter(shape, design, SharedScratch.on(workers));
    tracker = new MotionTracker(shape.luma(), 0, design, workers);
    forward = filter.newViews();
    backward = filter.newViews();
    blend = filter.newViews();
    guide = new Plane(shape.luma().width(), shape.luma().height());
    lastGuide = guide.copy();
  }

  @Override
  public Outcome denoise(Input input, Target target) {
    Picture clean = target.picture();
    List<Input> inputs = new ArrayList<>(List.of(input));
    inputs.addAll(input.upcoming());
    while (window.size() < inputs.size()) {
      stepForward(inputs.get(window.size()));
    }
    if (!window.get(0).finished) {
      runBackward(inputs);
    }
    Slot done = window.remove(0);
    done.result().copyTo(clean);
    spare.push(done);
    return new Outcome(
        FrameReport.of(TemporalMethod.NAME, done.warm), Outcome.Written.SMOOTH_FLOATS);
  }

  @Override
  public void reset() {
    spare.addAll(window);
    window.clear();
    started = false;
  }

  private void stepForward(Input input) {
    Slot slot = spare.isEmpty() ? new Slot() : spare.pop();
    slot.warm =
        started && tracker.follow(input.picture().luma(), lastGuide, input.noise().plane(0));
    slot.continues = false;
    slot.finished = false;
    filter.apply(
        filter.viewsOf(input.picture()),
        slot.warm ? forward : null,
        tracker.field(),
        input.noise(),
        forward,
        List.of(guide));
    forward.copyTo(slot.views);
    if (slot.warm && !window.isEmpty()) {
      // Both frames are denoised by now, which makes this motion the surer of the two.
      Slot before = window.get(window.size() - 1);
      before.continues =
          tracker.follow(lastGuide, guide, input.noise().plane(0).scaled(GUIDE_NOISE));
      before.toNext.resample(tracker.field());
    }
    Plane free = lastGuide;
    lastGuide = guide;
    guide = free;
    window.add(slot);
    started = true;
  }

  private void runBackward(List<Input> inputs) {
    int finishing = (2 * window.size() + 1) / 3;
    int last = finishing - 1;
    while (last < window.size() - 1 && window.get(last).continues) {
      last++;
    }
    for (int n = last; n >= 0; n--) {
      Slot slot = window.get(n);
      Input input = inputs.get(n);
      PictureEstimate later = n < last && slot.continues ? backward : null;
      if (n < finishing) {
        filter.apply(slot.views, later, slot.toNext, input.noise(), blend, slot.result().planes());
        slot.finished = true;
      }
      if (n > 0) {
        filter.apply(
            filter.viewsOf(input.picture()),
            later,
            slot.toNext,
            input.noise(),
            backward,
            List.of());
      }
    }
  }
}
