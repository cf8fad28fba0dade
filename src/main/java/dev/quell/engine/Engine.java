package dev.quell.engine;

import dev.quell.image.Field;
import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.noise.NoiseProfile;
import dev.quell.pipeline.FrameReport;
import dev.quell.pipeline.Processed;
import dev.quell.repair.Fault;
import dev.quell.repair.Repairer;
import dev.quell.repair.Repairer.Repaired;
import dev.quell.support.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Repairs and denoises one stream of frames as its settings say. It takes any format, and starts
 * afresh when the format changes. One thread calls at a time.
 */
public final class Engine implements DenoisingFilter {
  private final Settings settings;
  private final boolean still;
  private final int leastHeld;
  private final Set<Fault> faults;

  /** Whether a plane that is not denoised is still repaired, as it is at strength 0. */
  private final boolean asksForRepairs;

  private final Workers workers;
  private final FramePool results = new FramePool();
  private final Deque<Held> held = new ArrayDeque<>();
  private List<FieldProcessor> processors = List.of();
  private @Nullable FrameFormat format;
  private @Nullable Repairer repairer;
  private @Nullable String sceneMethod;
  private @Nullable Frame lastOut;
  private FrameReport report = FrameReport.of(Methods.NONE, false);
  private @Nullable NoiseProfile noise;
  private double sigma;
  private long busySince;

  /** A frame that waits for the look-ahead, with the time spent on it so far. */
  private record Held(Repaired frames, boolean repeats, double sigma, long nanos) {}

  private Engine(Settings settings, boolean still, int leastHeld) {
    this.leastHeld = leastHeld;
    this.settings = settings;
    this.still = still;
    faults = SensorSettings.faults(settings, still);
    if (!still) {
      faults.addAll(settings.repairs());
    }
    asksForRepairs =
        !settings.repairs().isEmpty()
            || !SensorSettings.faults(settings.withStrength(0), still).isEmpty();
    workers = new Workers(settings.threads());
  }

  public static Engine forVideo(Settings settings) {
    return new Engine(settings, false, 0);
  }

  /**
   * An engine for video whose frames are all at hand. It holds one back, so that work on the next
   * frame can run beside the last stage of this one.
   */
  public static Engine forFile(Settings settings) {
    return new Engine(settings, false, 1);
  }

  /** An engine for a single picture, which can afford more time. */
  public static Engine forStill(Settings settings) {
    return new Engine(settings, true, 0);
  }

  /**
   * Takes over a frame from before the first that is pushed, and only measures its noise. The
   * estimate remembers further back than any method, and costs far less.
   */
  public void survey(Frame frame) {
    prepareFor(frame, Processed::release);
    processors.forEach(processor -> processor.survey(frame));
    frame.release();
  }

  private List<Field> prepareFor(Frame frame, Consumer<Processed> out) {
    List<Field> fields = fieldsOf(frame);
    if (!frame.format().equals(format) || fields.size() != processors.size()) {
      finish(out);
      forgetStream();
      format = frame.format();
      processors =
          fields.stream()
              .map(field -> new FieldProcessor(settings, frame.format(), field, still, workers))
              .toList();
    }
    return fields;
  }

  @Override
  public void push(Frame frame, Consumer<Processed> out) {
    List<Field> fields = prepareFor(frame, out);
    if (repairer == null) {
      repairer = new Repairer(faults, frame.format(), fields, this::isFootage, workers);
    }
    busySince = System.nanoTime();
    repairer.push(frame, repaired -> accept(repaired, out));
    if (still) {
      // The next picture may come from another camera.
      finish(out);
      forgetRepairs();
    }
  }

  @Override
  public void finish(Consumer<Processed> out) {
    if (repairer != null) {
      busySince = System.nanoTime();
      repairer.finish(repaired -> accept(repaired, out));
    }
    while (!held.isEmpty()) {
      out.accept(emit());
    }
  }

  /** Forgets the stream so far, as after a seek. Call {@link #finish} first to get held frames. */
  @Override
  public void reset() {
    while (!held.isEmpty()) {
      held.remove().frames().release();
    }
    forgetStream();
    processors.forEach(FieldProcessor::reset);
  }

  @Override
  public void close() {
    reset();
    workers.close();
  }

  /** The noise of the latest field that was measured, before the strength is applied. */
  public Optional<NoiseProfile> noise() {
    return Optional.ofNullable(noise);
  }

  private boolean passesThrough() {
    return !settings.denoises();
  }

  /** Whether the scene is not one that {@code auto} takes for a graphic. */
  private boolean isFootage() {
    if (!settings.method().equals(Methods.AUTO) || passesThrough()) {
      return true;
    }
    if (sceneMethod == null && !held.isEmpty()) {
      // The look-ahead delays the first report.
      sceneMethod = processors.get(0).choose().method();
    }
    return !Methods.GRAPHICS.equals(sceneMethod);
  }

  /** Takes a frame from the repairs, and gives out those that need wait no longer. */
  private void accept(Repaired frames, Consumer<Processed> out) {
    boolean repeats = frames.repeats() && !settings.cold() && !passesThrough();
    if (!repeats) {
      sigma = 0;
      for (FieldProcessor processor : processors) {
        Frame frame = frames.result();
        noise = processor.admit(frame);
        sigma += noise.sigma(frame.format().model()) / processors.size();
      }
    }
    held.add(new Held(frames, repeats, sigma, System.nanoTime() - busySince));
    while (held.size() > (passesThrough() ? 0 : processors.get(0).lookAhead(leastHeld))) {
      out.accept(emit());
    }
    busySince = System.nanoTime();
  }

  private void forgetStream() {
    forgetRepairs();
    if (lastOut != null) {
      lastOut.release();
      lastOut = null;
    }
  }

  private void forgetRepairs() {
    if (repairer != null) {
      repairer.discard();
      repairer = null;
    }
    sceneMethod = null;
  }

  private Processed emit() {
    long start = System.nanoTime();
    Held next = held.remove();
    Frame source = next.frames().source();
    Frame result = passesThrough() ? next.frames().result().retain() : blankLike(source);
    if (passesThrough()) {
      processors.forEach(FieldProcessor::skip);
    } else if (next.repeats() && lastOut != null) {
      // A repeated frame brings no new evidence, and counting its noise twice would freeze it in.
      for (int p = 0; p < source.format().colorPlanes(); p++) {
        lastOut.samples(p).copyTo(result.samples(p));
      }
      report = report.repeated();
    } else {
      Frame original = asksForRepairs ? next.frames().result() : source;
      for (FieldProcessor processor : processors) {
        report = processor.emit(original, result);
      }
    }
    sceneMethod = report.method();
    next.frames().result().release();
    if (lastOut != null) {
      lastOut.release();
    }
    lastOut = result.retain();
    double millis = (next.nanos() + System.nanoTime() - start) / 1e6;
    return new Processed(source, result, report.withMeasurements(next.sigma(), millis), 0);
  }

  private Frame blankLike(Frame source) {
    Frame result = results.acquire(source.format());
    result.setStamp(source.stamp());
    result.setFieldOrder(source.fieldOrder());
    if (source.format().alpha()) {
      int alpha = source.format().colorPlanes();
      source.samples(alpha).copyTo(result.samples(alpha));
    }
    return result;
  }

  static List<Field> fieldsOf(Frame frame) {
    FrameFormat format = frame.format();
    boolean interlaced =
        frame.fieldOrder() != FieldOrder.PROGRESSIVE
            && format.planeHeight(format.colorPlanes() - 1) >= 2;
    return (interlaced ? Stream.of(Field.TOP, Field.BOTTOM) : Stream.of(Field.WHOLE)).toList();
  }
}
