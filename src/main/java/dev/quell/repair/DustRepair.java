package dev.quell.repair;

import dev.quell.image.Field;
import dev.quell.image.FrameFormat;
import dev.quell.image.Picture;
import dev.quell.image.Pictures;
import dev.quell.support.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Removes what is in one frame and in neither of two others: dust, scratches and dropouts. The two
 * are the frames before and after, or two on one side at either end of a shot.
 */
final class DustRepair implements FieldRepair {
  private static final int PAST = 3, FUTURE = 4;

  /** A frame that changes by less than this share of what its neighbours do is a repeat. */
  private static final float REPEAT = 0.4f;

  /** From this height, motion is found at half the size. */
  private static final int LARGE = 700;

  /** The frames whose counts of specks are kept. */
  private static final int COUNTED = 32;

  private final FrameFormat format;
  private final Field field;
  private final Workers workers;
  private final NoiseGauge noise = new NoiseGauge();
  private final Aligner first;
  private final Aligner second;
  private final SpeckRemover remover;
  private final List<Entry> window = new ArrayList<>();
  private final Deque<Picture> spare = new ArrayDeque<>();
  private final float[] counts = new float[COUNTED];
  private long mended;
  private int current;

  /** A picture, its noise, and its mean difference from the one before. */
  private record Entry(Picture picture, float sigma, float change) {}

  DustRepair(FrameFormat format, Field field, Workers workers) {
    this.format = format;
    this.field = field;
    this.workers = workers;
    Picture shape = field.allocate(format);
    int finest = Math.min(shape.luma().width(), shape.luma().height()) >= LARGE ? 1 : 0;
    first = new Aligner(shape, finest, 8, workers);
    second = new Aligner(shape, finest, 8, workers);
    remover = new SpeckRemover(shape, first, second);
    spare.push(shape);
  }

  @Override
  public int lookAhead() {
    return FUTURE;
  }

  @Override
  public void admit(Draft draft) {
    Picture picture = spare.isEmpty() ? field.allocate(format) : spare.pop();
    Pictures.load(draft.current(), field, picture, workers);
    noise.measure(FieldPlane.of(draft.current(), 0, field));
    float change = window.isEmpty() ? 0 : change(picture, window.get(window.size() - 1).picture());
    window.add(new Entry(picture, noise.sigma(), change));
  }

  @Override
  public void mend(Draft draft) {
    Picture picture = window.get(current).picture();
    int next = after(current);
    boolean past = align(first, current - 1);
    boolean between = past && align(second, next);
    boolean aligned =
        past
            ? between || align(second, current - (repeats(current - 1) ? 3 : 2))
            : align(first, next) && align(second, after(next));
    boolean changed = aligned && remover.remove(picture, between);
    counts[(int) (mended++ % COUNTED)] = changed ? remover.plainSpecks() : 0;
    if (changed) {
      // Storing uses an RGB picture up, and this one is the next frame's reference.
      Picture copy = spare.isEmpty() ? field.allocate(format) : spare.pop();
      picture.copyTo(copy);
      Pictures.store(copy, field, draft.edit(), workers);
      spare.push(copy);
    }
    if (current < PAST) {
      current++;
    } else {
      spare.push(window.remove(0).picture());
    }
  }

  @Override
  public Faults found() {
    return new Faults(0, 0, 0, Robust.median(counts.clone(), (int) Math.min(mended, COUNTED)), 0);
  }

  private boolean align(Aligner aligner, int index) {
    Entry entry = window.get(current);
    return index >= 0
        && index < window.size()
        && aligner.align(entry.picture(), window.get(index).picture(), entry.sigma());
  }

  /**
   * The next frame that shows another moment. A change of frame rate repeats frames, dust and all,
   * and a codec then makes them differ a little.
   */
  private int after(int index) {
    int next = index + 1;
    while (next < window.size() && repeats(next)) {
      next++;
    }
    return next;
  }

  private boolean repeats(int index) {
    float before = Math.max(changeAt(index - 1), changeAt(index - 2));
    float later = Math.max(changeAt(index + 1), changeAt(index + 2));
    // The lesser side, since the other may hold a cut.
    float usual = before > 0 && later > 0 ? Math.min(before, later) : before + later;
    return changeAt(index) <= REPEAT * usual;
  }

  private float changeAt(int index) {
    return index >= 0 && index < window.size() ? window.get(index).change() : 0;
  }

  private static float change(Picture picture, Picture before) {
    float[] now = picture.luma().data();
    float[] then = before.luma().data();
    double sum = 0;
    int count = 0;
    for (int at = 0; at < now.length; at += 31, count++) {
      sum += Math.abs(now[at] - then[at]);
    }
    return (float) (sum / count);
  }
}
