package dev.quell.method.temporal;

import dev.quell.image.FrameFormat;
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
  private final PictureFilter filter;
  private final MotionTracker tracker;
  private final TemporalConfig config;
  private final @Nullable Refiner refiner;
  private final Workers workers;

  /** The depth at which frames wait. */
  private final int bits;

  private final List<Slot> window = new ArrayList<>();
  private final Deque<Slot> spare = new ArrayDeque<>();
  private final Deque<StoredPlanes> spareResults = new ArrayDeque<>();

  /** The newest frame of the forward pass, which outlives its slot if the window runs empty. */
  private PictureEstimate forward;

  private PictureEstimate backward;

  // Room for a slot's average, for a new blend, and for a noisy frame or a result.
  private final PictureEstimate loaded;
  private PictureEstimate blend;
  private final Picture scratch;

  /** The newest frame, roughly cleaned, as the reference for motion. */
  private final Plane guide;

  private boolean started;

  /** A frame in the window. */
  private final class Slot {
    /** The forward average. Once the frame is finished, a refiner finds the two-way one here. */
    final StoredEstimate average = new StoredEstimate(forward, bits, workers);

    final MotionField toPrevious = newField();
    final MotionField toNext = newField();
    boolean warm;
    boolean continues;
    boolean finished;
    private @Nullable StoredPlanes result;

    /** Only the nearer frames have room for one. */
    StoredPlanes result() {
      if (result == null) {
        result =
            spareResults.isEmpty()
                ? new StoredPlanes(scratch.planes(), bits, workers)
                : spareResults.pop();
      }
      return result;
    }

    void giveBack() {
      if (result != null) {
        spareResults.push(result);
      }
      result = null;
      spare.push(this);
    }
  }

  /** Frames that came as bytes wait in 16 bits, which halves the memory. */
  TwoWayDenoiser(
      Picture shape,
      boolean fromBytes,
      TemporalConfig config,
      @Nullable Refiner refiner,
      Workers workers) {
    this.refiner = refiner;
    this.config = config;
    this.workers = workers;
    bits = fromBytes ? Short.SIZE : FrameFormat.FLOAT_BITS;
    scratch = shape.blank();
    filter = new PictureFilter(shape.planes(), config, SharedScratch.on(workers));
    tracker = new MotionTracker(shape.luma(), 0, config, workers);
    forward = filter.newEstimate();
    backward = filter.newEstimate();
    loaded = filter.newEstimate();
    blend = filter.newEstimate();
    guide = new Plane(shape.luma().width(), shape.luma().height());
  }

  @Override
  public Outcome denoise(Input input, Target target) {
    // A finished frame does not need the newest, so that is filtered beside its refiner.
    boolean overlaps = refiner != null && window.size() > 1 && window.get(0).finished;
    if (!overlaps) {
      List<Input> inputs = new ArrayList<>(List.of(input));
      inputs.addAll(input.upcoming());
      fillWindow(inputs);
      if (!window.get(0).finished) {
        runBackward(inputs);
      }
    }
    Slot done = window.remove(0);
    Optional<Slot> next = done.continues ? Optional.of(window.get(0)) : Optional.empty();
    Outcome outcome =
        overlaps
            ? workers.beside(
                () -> finish(input, done, next, Refiner.shareOf(workers), target),
                () -> fillWindow(input.upcoming()))
            : finish(input, done, next, workers.threads(), target);
    done.giveBack();
    return outcome;
  }

  @Override
  public void reset() {
    window.forEach(Slot::giveBack);
    window.clear();
    started = false;
  }

  private Outcome finish(
      Input input, Slot done, Optional<Slot> following, int threads, Target target) {
    Picture clean = target.picture();
    done.result().load(clean.planes());
    if (refiner != null) {
      Optional<MotionField> motion = done.warm ? Optional.of(done.toPrevious) : Optional.empty();
      following.ifPresent(slot -> slot.result().load(scratch.planes()));
      Optional<Refiner.Next> next = following.map(slot -> new Refiner.Next(scratch, done.toNext));
      PictureEstimate average = done.average.load(loaded);
      clean = refiner.refine(new Refiner.Filtered(input, clean, average, motion, next, threads));
    }
    FrameReport report = FrameReport.of(TemporalMethod.NAME, done.warm);
    return target.takeSmooth(clean, input.noise().hidesDither(), report, workers);
  }

  private void fillWindow(List<Input> inputs) {
    while (window.size() < inputs.size()) {
      stepForward(inputs.get(window.size()));
    }
  }

  /** Gives the new blend in exchange for the average that it replaces. */
  private PictureEstimate takeBlend(PictureEstimate replaced) {
    PictureEstimate taken = blend;
    blend = replaced;
    return taken;
  }

  private MotionField newField() {
    return new MotionField(guide.width(), guide.height(), config.warpSpacing());
  }

  private void stepForward(Input input) {
    Slot slot = spare.isEmpty() ? new Slot() : spare.pop();
    // The backward average is of no use between its passes.
    Picture picture = input.pictureIn(backward.picture(), workers);
    slot.warm = started && tracker.follow(picture.luma(), guide, input.noise().plane(0));
    slot.toPrevious.resample(tracker.field());
    slot.continues = false;
    slot.finished = false;
    filter.apply(
        filter.estimateOf(picture),
        slot.warm ? forward : null,
        tracker.field(),
        input.noise(),
        blend,
        null);
    forward = takeBlend(forward);
    filter.thresholdLuma(forward, guide);
    slot.average.save(forward);
    if (slot.warm && !window.isEmpty()) {
      Slot before = window.get(window.size() - 1);
      before.continues = true;
      before.toNext.invert(slot.toPrevious);
    }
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
        filter.apply(slot.average.load(loaded), later, slot.toNext, input.noise(), blend, scratch);
        slot.result().save(scratch.planes());
      }
      if (slot.finished && refiner != null) {
        slot.average.save(blend);
      }
      if (n > 0) {
        filter.apply(
            filter.estimateOf(input.pictureIn(scratch, workers)),
            later,
            slot.toNext,
            input.noise(),
            blend,
            null);
        backward = takeBlend(backward);
      }
    }
  }
}
