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
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
  private final TemporalConfig config;
  private final @Nullable Refiner refiner;
  private final PictureEstimate backward;
  private final PictureEstimate blend;
  private final List<Slot> window = new ArrayList<>();
  private final Deque<Slot> spare = new ArrayDeque<>();
  private Plane guide;
  private Plane lastGuide;

  /** The newest frame of the forward pass, which outlives its slot if the window runs empty. */
  private final PictureEstimate forward;

  private boolean started;

  /** A frame in the window. */
  private final class Slot {
    /** The forward average. Once the frame is finished, a refiner finds the two-way one here. */
    final PictureEstimate average = filter.newEstimate();

    /** Without a refiner the result overwrites the average, which saves a picture in each slot. */
    final Picture result = refiner == null ? average.picture() : average.picture().blank();

    final MotionField toPrevious = newField();
    final MotionField toNext = newField();
    boolean warm;
    boolean continues;
    boolean finished;
  }

  TwoWayDenoiser(Picture shape, TemporalConfig config, @Nullable Refiner refiner, Workers workers) {
    this.refiner = refiner;
    this.config = config;
    filter = new PictureFilter(shape, config, SharedScratch.on(workers));
    tracker = new MotionTracker(shape.luma(), 0, config, workers);
    forward = filter.newEstimate();
    backward = filter.newEstimate();
    blend = filter.newEstimate();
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
    done.result.copyTo(clean);
    if (refiner != null) {
      Optional<MotionField> motion = done.warm ? Optional.of(done.toPrevious) : Optional.empty();
      Optional<Refiner.Next> next =
          done.continues
              ? Optional.of(new Refiner.Next(window.get(0).result, done.toNext))
              : Optional.empty();
      refiner.refine(new Refiner.Filtered(input, clean, done.average, motion, next));
    }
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

  private MotionField newField() {
    return new MotionField(guide.width(), guide.height(), config.warpSpacing());
  }

  private void stepForward(Input input) {
    Slot slot = spare.isEmpty() ? new Slot() : spare.pop();
    slot.warm =
        started && tracker.follow(input.picture().luma(), lastGuide, input.noise().plane(0));
    slot.toPrevious.resample(tracker.field());
    slot.continues = false;
    slot.finished = false;
    filter.apply(
        filter.estimateOf(input.picture()),
        slot.warm ? forward : null,
        tracker.field(),
        input.noise(),
        forward,
        List.of(guide));
    forward.copyTo(slot.average);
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
      slot.finished = n < finishing;
      // A refiner also reads the frame after the last finished one.
      if (slot.finished || (refiner != null && n == finishing)) {
        filter.apply(slot.average, later, slot.toNext, input.noise(), blend, slot.result.planes());
      }
      if (slot.finished && refiner != null) {
        blend.copyTo(slot.average);
      }
      if (n > 0) {
        filter.apply(
            filter.estimateOf(input.picture()),
            later,
            slot.toNext,
            input.noise(),
            backward,
            List.of());
      }
    }
  }
}
