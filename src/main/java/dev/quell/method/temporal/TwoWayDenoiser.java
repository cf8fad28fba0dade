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
  /** The share of a frame's sigma that the matcher assumes between two denoised frames. */
  private static final float GUIDE_NOISE = 0.5f;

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
  private final PictureEstimate forward;

  private final PictureEstimate backward;

  // Room for a slot's average, for its blend with the backward one, and for a noisy frame or a
  // result.
  private final PictureEstimate loaded;
  private final PictureEstimate blend;
  private final Picture scratch;

  private Plane guide;
  private Plane lastGuide;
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
    lastGuide = guide.copy();
  }

  @Override
  public Outcome denoise(Input input, Target target) {
    List<Input> inputs = new ArrayList<>(List.of(input));
    inputs.addAll(input.upcoming());
    while (window.size() < inputs.size()) {
      stepForward(inputs.get(window.size()));
    }
    if (!window.get(0).finished) {
      runBackward(inputs);
    }
    Slot done = window.remove(0);
    Picture clean = target.picture();
    done.result().load(clean.planes());
    if (refiner != null) {
      Optional<MotionField> motion = done.warm ? Optional.of(done.toPrevious) : Optional.empty();
      Optional<Refiner.Next> next = Optional.empty();
      if (done.continues) {
        window.get(0).result().load(scratch.planes());
        next = Optional.of(new Refiner.Next(scratch, done.toNext));
      }
      clean =
          refiner.refine(
              new Refiner.Filtered(
                  input, clean, done.average.load(loaded), motion, next, workers.threads()));
    }
    done.giveBack();
    return target.takeSmooth(
        clean,
        input.noise().hidesDither(),
        FrameReport.of(TemporalMethod.NAME, done.warm),
        workers);
  }

  @Override
  public void reset() {
    window.forEach(Slot::giveBack);
    window.clear();
    started = false;
  }

  private MotionField newField() {
    return new MotionField(guide.width(), guide.height(), config.warpSpacing());
  }

  private void stepForward(Input input) {
    Slot slot = spare.isEmpty() ? new Slot() : spare.pop();
    Picture picture = input.pictureIn(scratch, workers);
    slot.warm = started && tracker.follow(picture.luma(), lastGuide, input.noise().plane(0));
    slot.toPrevious.resample(tracker.field());
    slot.continues = false;
    slot.finished = false;
    filter.apply(
        filter.estimateOf(picture),
        slot.warm ? forward : null,
        tracker.field(),
        input.noise(),
        forward,
        Wanted.roughLuma(guide));
    slot.average.save(forward);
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
        filter.apply(
            slot.average.load(loaded),
            later,
            slot.toNext,
            input.noise(),
            blend,
            Wanted.clean(scratch));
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
            backward,
            Wanted.NOTHING);
      }
    }
  }
}
