package dev.quell.engine;

import dev.quell.image.Field;
import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.pipeline.FrameReport;
import dev.quell.pipeline.Processed;
import dev.quell.support.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Denoises one stream of frames as its settings say. It takes any format, and starts afresh when
 * the format changes. One thread calls at a time.
 */
public final class Engine implements DenoisingFilter {
  private final Settings settings;
  private final boolean still;
  private final Workers workers;
  private final FramePool results = new FramePool();
  private final Deque<Held> held = new ArrayDeque<>();
  private List<FieldProcessor> processors = List.of();
  private @Nullable FrameFormat format;
  private @Nullable Held lastIn;
  private @Nullable Frame lastOut;
  private FrameReport report = FrameReport.of(Methods.NONE, false);

  /** A frame that waits for the look-ahead, with the time spent on it so far. */
  private record Held(Frame frame, boolean repeats, double sigma, long nanos) {}

  private Engine(Settings settings, boolean still) {
    this.settings = settings;
    this.still = still;
    workers = new Workers(settings.threads());
  }

  public static Engine forVideo(Settings settings) {
    return new Engine(settings, false);
  }

  /** An engine for a single picture, which can afford more time. */
  public static Engine forStill(Settings settings) {
    return new Engine(settings, true);
  }

  @Override
  public void push(Frame frame, Consumer<Processed> out) {
    List<Field> fields = fieldsOf(frame);
    if (!frame.format().equals(format) || fields.size() != processors.size()) {
      finish(out);
      forgetLast();
      format = frame.format();
      processors =
          fields.stream()
              .map(field -> new FieldProcessor(settings, frame.format(), field, still, workers))
              .toList();
    }
    long start = System.nanoTime();
    Held before = lastIn;
    boolean repeats =
        before != null && !settings.cold() && !passesThrough() && frame.sameSamples(before.frame());
    double sigma = before != null && repeats ? before.sigma() : admit(frame);
    lastIn = new Held(frame.retain(), repeats, sigma, System.nanoTime() - start);
    held.add(lastIn);
    if (before != null) {
      before.frame().release();
    }
    while (held.size() > (passesThrough() ? 0 : processors.get(0).lookAhead())) {
      out.accept(emit());
    }
  }

  @Override
  public void finish(Consumer<Processed> out) {
    while (!held.isEmpty()) {
      out.accept(emit());
    }
  }

  /** Forgets the stream so far, as after a seek. Call {@link #finish} first to get held frames. */
  @Override
  public void reset() {
    while (!held.isEmpty()) {
      held.remove().frame().release();
    }
    forgetLast();
    processors.forEach(FieldProcessor::reset);
  }

  @Override
  public void close() {
    reset();
    workers.close();
  }

  private boolean passesThrough() {
    return settings.method().equals(Methods.NONE) || settings.strength() == 0;
  }

  private double admit(Frame frame) {
    double sigma = 0;
    for (FieldProcessor processor : processors) {
      sigma += processor.admit(frame).sigma(frame.format().model()) / processors.size();
    }
    return sigma;
  }

  private void forgetLast() {
    if (lastIn != null) {
      lastIn.frame().release();
      lastIn = null;
    }
    if (lastOut != null) {
      lastOut.release();
      lastOut = null;
    }
  }

  private Processed emit() {
    long start = System.nanoTime();
    Held next = held.remove();
    Frame source = next.frame();
    Frame result = passesThrough() ? source.retain() : blankLike(source);
    if (passesThrough()) {
      processors.forEach(FieldProcessor::skip);
    } else if (next.repeats() && lastOut != null) {
      // A repeated frame brings no new evidence, and counting its noise twice would freeze it in.
      for (int p = 0; p < source.format().colorPlanes(); p++) {
        lastOut.samples(p).copyTo(result.samples(p));
      }
      report = report.repeated();
    } else {
      for (FieldProcessor processor : processors) {
        report = processor.emit(result);
      }
    }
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
