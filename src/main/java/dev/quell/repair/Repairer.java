package dev.quell.repair;

import dev.quell.image.Field;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.support.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Mends one stream of frames of one format. The sensor's faults go first, then flicker, and then
 * dust, which is found by comparing frames that must be equally bright. Each frame comes out once
 * and in order, though perhaps later. One thread calls at a time.
 */
public final class Repairer {
  /** Motion cannot be followed in a smaller picture. */
  private static final int SMALLEST_SIDE = 16;

  private final FramePool pool = new FramePool();
  private final List<Step> steps = new ArrayList<>();
  private @Nullable Frame lastIn;
  private @Nullable Frame lastOut;

  /**
   * A frame before and after, with one reference to each. They are the same frame if there was
   * nothing to mend.
   *
   * @param repeats whether the source has the very samples of the one before
   */
  public record Repaired(Frame source, Frame result, boolean repeats) {
    public void release() {
      source.release();
      result.release();
    }
  }

  /** One kind of repair, with the frames that wait for its look-ahead. */
  private record Step(List<FieldRepair> fields, Deque<Draft> waiting) {}

  /**
   * Prepares to mend some faults.
   *
   * @param fromCamera whether the scene is camera footage; a graphic has no sensor's faults
   */
  public Repairer(
      Set<Fault> faults,
      FrameFormat format,
      List<Field> fields,
      BooleanSupplier fromCamera,
      Workers workers) {
    if (faults.contains(Fault.HOT_PIXELS) || faults.contains(Fault.BANDS)) {
      addStep(fields, field -> new SensorRepair(faults, format, field, fromCamera, workers));
    }
    if (Math.min(format.width(), format.height() / fields.size()) < SMALLEST_SIDE) {
      return;
    }
    if (faults.contains(Fault.FLICKER)) {
      addStep(fields, field -> new FlickerRepair(format, field, workers));
    }
    if (faults.contains(Fault.DUST)) {
      addStep(fields, field -> new DustRepair(format, field, workers));
    }
  }

  /** Takes over the caller's reference to the frame; {@code out} takes over each result's. */
  public void push(Frame frame, Consumer<Repaired> out) {
    boolean repeats = lastIn != null && frame.sameSamples(lastIn);
    lastIn = swap(lastIn, frame);
    enter(0, new Draft(frame, repeats, pool), out);
  }

  /** Gives out the frames that it still holds. */
  public void finish(Consumer<Repaired> out) {
    for (int step = 0; step < steps.size(); step++) {
      drain(step, 0, out);
    }
  }

  /** What has been found so far, among the faults that it mends. */
  public Faults found() {
    return steps.stream()
        .flatMap(step -> step.fields().stream())
        .map(FieldRepair::found)
        .reduce(Faults.NONE, Faults::max);
  }

  /** Lets go of all frames, after which it is of no more use. */
  public void discard() {
    steps.forEach(step -> step.waiting().forEach(Draft::release));
    steps.clear();
    lastIn = swap(lastIn, null);
    lastOut = swap(lastOut, null);
  }

  private void addStep(List<Field> fields, Function<Field, FieldRepair> repair) {
    steps.add(new Step(fields.stream().map(repair).toList(), new ArrayDeque<>()));
  }

  /** No repair sees a repeated frame, in which a speck would seem to last. */
  private void enter(int index, Draft draft, Consumer<Repaired> out) {
    if (index == steps.size()) {
      leave(draft, out);
      return;
    }
    Step step = steps.get(index);
    step.waiting().add(draft);
    if (!draft.repeats()) {
      step.fields().forEach(field -> field.admit(draft));
    }
    drain(index, step.fields().get(0).lookAhead(), out);
  }

  private void drain(int index, int keep, Consumer<Repaired> out) {
    Step step = steps.get(index);
    while (step.waiting().size() > keep) {
      Draft draft = step.waiting().remove();
      if (!draft.repeats()) {
        step.fields().forEach(field -> field.mend(draft));
      }
      enter(index + 1, draft, out);
    }
  }

  private void leave(Draft draft, Consumer<Repaired> out) {
    if (!draft.repeats()) {
      lastOut = swap(lastOut, draft.current() == draft.source() ? null : draft.current());
    } else if (lastOut != null) {
      draft.copySamples(lastOut);
    }
    out.accept(new Repaired(draft.source(), draft.current(), draft.repeats()));
  }

  private static @Nullable Frame swap(@Nullable Frame held, @Nullable Frame next) {
    if (held != null) {
      held.release();
    }
    return next == null ? null : next.retain();
  }
}
