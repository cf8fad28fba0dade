package dev.quell.method.temporal;

import dev.quell.image.Picture;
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

  private static final int BAND_ROWS = 32;

  private final PictureFilter filter;
  private final MotionTracker tracker;
  private final TemporalConfig config;
  private final @Nullable Refiner refiner;
  private final PictureEstimate backward;
  private final PictureEstimate blend;
  private final List<Slot> window = new ArrayList<>();
  private final Deque<Slot> spare = new ArrayDeque<>();
  private final Deque<Picture> spareResults = new ArrayDeque<>();
  private final Workers workers;
  private final Picture noisy;
  private Plane guide;
  private Plane lastGuide;

  /** The newest frame of the forward pass, which outlives its slot if the window runs empty. */
  private final PictureEstimate forward;

  private boolean started;

  /** A frame in the window. */
  private final class Slot {
    /** The forward average. Once the frame is finished, a refiner finds the two-way one here. */
    final PictureEstimate average = filter.newEstimate();

    private @Nullable Picture result;

    final MotionField toPrevious = newField();
    final MotionField toNext = newField();
    boolean warm;
    boolean continues;
    boolean finished;

    /** Without a refiner it overwrites the average. With one, only the nearer frames have room. */
    Picture result() {
      if (result == null) {
        result = refiner == null ? average.picture() : borrowPicture();
      }
      return result;
    }

    void giveBack() {
      if (result != null && refiner != null) {
        spareResults.push(result);
      }
      result = null;
      spare.push(this);
    }
  }

  TwoWayDenoiser(Picture shape, TemporalConfig config, @Nullable Refiner refiner, Workers workers) {
    this.refiner = refiner;
    this.config = config;
    this.workers = workers;
    noisy = shape.blank();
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
    done.result().copyTo(clean);
    if (refiner != null) {
      Optional<MotionField> motion = done.warm ? Optional.of(done.toPrevious) : Optional.empty();
      Optional<Refiner.Next> next =
          done.continues
              ? Optional.of(new Refiner.Next(window.get(0).result(), done.toNext))
              : Optional.empty();
      refiner.refine(new Refiner.Filtered(input, clean, done.average, motion, next));
    }
    done.giveBack();
    return new Outcome(
        FrameReport.of(TemporalMethod.NAME, done.warm), Outcome.Written.SMOOTH_FLOATS);
  }

  @Override
  public void reset() {
    window.forEach(Slot::giveBack);
    window.clear();
    started = false;
  }

  private Picture borrowPicture() {
    return spareResults.isEmpty() ? noisy.blank() : spareResults.pop();
  }

  /**
   * Valid until the next call. An input would keep its floats for as long as it is in the window.
   */
  private Picture pictureOf(Input input) {
    if (input.bytes().isEmpty()) {
      return input.picture();
    }
    for (int p = 0; p < noisy.planeCount(); p++) {
      Raster source = input.source(p);
      Plane target = noisy.plane(p);
      workers.forBands(
          target.height(),
          BAND_ROWS,
          (from, to, worker) -> {
            for (int y = from; y < to; y++) {
              source.read(0, y, target.data(), y * target.width(), target.width());
            }
          });
    }
    return noisy;
  }

  private MotionField newField() {
    return new MotionField(guide.width(), guide.height(), config.warpSpacing());
  }

  private void stepForward(Input input) {
    Slot slot = spare.isEmpty() ? new Slot() : spare.pop();
    Picture picture = pictureOf(input);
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
        filter.apply(
            slot.average, later, slot.toNext, input.noise(), blend, slot.result().planes());
      }
      if (slot.finished && refiner != null) {
        blend.copyTo(slot.average);
      }
      if (n > 0) {
        filter.apply(
            filter.estimateOf(pictureOf(input)),
            later,
            slot.toNext,
            input.noise(),
            backward,
            List.of());
      }
    }
  }
}
