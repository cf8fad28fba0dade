package dev.quell.job.segment;

import dev.quell.engine.DenoisingFilter;
import dev.quell.engine.Engine;
import dev.quell.engine.WarmUp;
import dev.quell.image.Frame;
import dev.quell.job.DenoiseJob;
import dev.quell.job.Transcript;
import dev.quell.media.MediaInputs;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.Trait;
import dev.quell.media.model.WriteOptions;
import dev.quell.media.segment.SegmentRecorder;
import dev.quell.pipeline.Overflow;
import dev.quell.pipeline.Pipeline;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Sink;
import dev.quell.pipeline.Source;
import dev.quell.quality.Quality;
import dev.quell.quality.Scores;
import dev.quell.report.MetricsRow;
import dev.quell.support.QuellException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cleans one segment. It starts early, to warm up, and reads on until the denoiser gives out the
 * frame after its last, so each frame has all the look-ahead that it has in one piece.
 */
final class SegmentRun {
  private final FileOrder order;
  private final Segment segment;
  private final DenoiseJob job;
  private final ReadOptions reading;
  private final Transcript said;
  private final List<MetricsRow> rows = new ArrayList<>();
  private final Quality quality = new Quality();
  private @Nullable Frame opening;
  private @Nullable Frame cleanFrame;
  private FrameMark first = FrameMark.END;
  private FrameMark following = FrameMark.END;
  private volatile boolean passed;

  SegmentRun(FileOrder order, Segment segment, DenoiseJob job, ReadOptions reading) {
    this.order = order;
    this.segment = segment;
    this.job = job;
    this.reading = reading;
    said = new Transcript(job.listener().verbose());
  }

  static Frame firstFrameOf(MediaInput input) {
    Frame frame = input.next();
    if (frame == null) {
      throw new QuellException(input.name() + " has no frames");
    }
    return frame;
  }

  /** Writes the segment's video, and gives its notes unless the job was cancelled. */
  Optional<SegmentNotes> run(Path file, Runnable onFrame) {
    List<String> notices = new ArrayList<>();
    WriteOptions writing =
        job.writing().withPreset(job.settings().preset()).withNotices(notices::add);
    try (MediaInput input = MediaInputs.open(order.source(), reading);
        MediaInput clean = openReference();
        SegmentRecorder recorder = new SegmentRecorder(order.target(), input, writing);
        Engine engine = Engine.forFile(job.settings())) {
      opening = firstFrameOf(input);
      recorder.start(file, opening, segment.from());
      if (Double.isFinite(segment.surveyFrom())) {
        releaseFrames();
        input.seek(segment.surveyFrom());
      }
      Sink keep =
          processed -> {
            if (isKept(processed.source())) {
              recorder.accept(processed);
              rows.add(MetricsRow.of(processed, System.nanoTime(), score(processed, clean)));
              said.frame(processed);
              onFrame.run();
            }
          };
      WarmUp.await();
      DenoisingFilter filter = new Margins(engine);
      job.cancellation()
          .run(new Pipeline(framesOf(input), filter, List.of(keep), Overflow.WAIT), filter);
      if (job.cancellation().requested()) {
        return Optional.empty();
      }
      List<Trait> traits = recorder.commit();
      String damage = input.damage().orElse("");
      long bytes = file.toFile().length();
      return Optional.of(
          new SegmentNotes(first, following, bytes, damage, traits, notices, said.lines(), rows));
    } finally {
      releaseFrames();
    }
  }

  private @Nullable MediaInput openReference() {
    if (order.reference() == null) {
      return null;
    }
    MediaInput clean = MediaInputs.open(order.reference(), reading.besideOthers());
    if (Double.isFinite(segment.referenceFrom()) && !clean.info().still()) {
      clean.seek(segment.referenceFrom());
    }
    return clean;
  }

  private Source framesOf(MediaInput input) {
    return () -> {
      Frame held = opening;
      opening = null;
      return held != null || passed ? held : input.next();
    };
  }

  /** Notes the frames at the two seams. */
  private boolean isKept(Frame source) {
    double seconds = source.stamp().seconds();
    if (seconds >= segment.from() && first.equals(FrameMark.END)) {
      first = FrameMark.of(source);
    }
    if (seconds >= segment.to() && following.equals(FrameMark.END)) {
      following = FrameMark.of(source);
    }
    return seconds >= segment.from() && seconds < segment.to();
  }

  private Optional<Scores> score(Processed processed, @Nullable MediaInput clean) {
    if (clean != null && (cleanFrame == null || !clean.info().still())) {
      if (cleanFrame != null) {
        cleanFrame.release();
      }
      cleanFrame = clean.next();
    }
    return Optional.ofNullable(cleanFrame).map(frame -> quality.of(frame, processed.result()));
  }

  private void releaseFrames() {
    Optional.ofNullable(opening).ifPresent(Frame::release);
    Optional.ofNullable(cleanFrame).ifPresent(Frame::release);
    opening = null;
    cleanFrame = null;
  }

  /** Only measures the earliest frames, and does no more work once the segment is passed. */
  private final class Margins implements DenoisingFilter {
    private final Engine engine;

    Margins(Engine engine) {
      this.engine = engine;
    }

    @Override
    public void push(Frame frame, Consumer<Processed> out) {
      if (passed) {
        frame.release();
      } else if (frame.stamp().seconds() < segment.warmFrom()) {
        engine.survey(frame);
      } else {
        engine.push(frame, watching(out));
      }
    }

    @Override
    public void finish(Consumer<Processed> out) {
      if (!passed && !job.cancellation().requested()) {
        engine.finish(out);
      }
    }

    private Consumer<Processed> watching(Consumer<Processed> out) {
      return processed -> {
        if (processed.source().stamp().seconds() >= segment.to()) {
          passed = true;
        }
        out.accept(processed);
      };
    }
  }
}
