package dev.quell.preview.playback;

import dev.quell.job.RunSummary;
import dev.quell.media.Recorder;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.WriteOptions;
import dev.quell.pipeline.BoundedQueue;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Sink;
import dev.quell.support.Threads;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Records or sends an input's clean frames on a thread of its own, so that encoding adds no
 * latency. An encoder that stays behind holds up the pipeline, which then drops frames and counts
 * them.
 */
final class Recording implements Sink {
  private static final int QUEUE = 8;

  private interface Report {
    void ended(long frames, long dropped);
  }

  private final MediaInput input;
  private final Notices notices;
  private volatile @Nullable BoundedQueue<Processed> waiting;
  private volatile @Nullable Thread writer;

  /** Starts switched off, and ignores frames until it is started. */
  Recording(MediaInput input, Notices notices) {
    this.input = input;
    this.notices = notices;
  }

  /** Finishes the file that is being recorded, or else starts one unless the input is a still. */
  void toggle(Supplier<Path> newFile, WriteOptions options) {
    if (running()) {
      finish();
    } else if (!input.info().still()) {
      Path file = newFile.get();
      start(file, options, (frames, dropped) -> reportSaved(file, frames, dropped));
      notices.say("Recording to " + file.getFileName());
    }
  }

  /** Sends to a virtual camera until {@link #finish}, unless the input is a still. */
  void send(LoopbackDevice camera) {
    finish();
    if (!input.info().still()) {
      start(
          camera.device(),
          WriteOptions.DEFAULT.withNotices(notices::warn),
          (frames, dropped) -> notices.say("Stopped sending after " + count(frames, dropped)));
      notices.say(
          "Sending the clean picture. In your call, choose the camera '" + camera.name() + "'");
    }
  }

  @Override
  public void accept(Processed processed) {
    BoundedQueue<Processed> queue = waiting;
    if (queue != null) {
      queue.put(processed.retain(), BoundedQueue.FOREVER);
    }
  }

  /** False once the file has been finished, or has failed. */
  boolean running() {
    BoundedQueue<Processed> queue = waiting;
    return queue != null && !queue.isAborted();
  }

  /** Waits until the file, if there is one, is complete. */
  void finish() {
    BoundedQueue<Processed> queue = waiting;
    Thread thread = writer;
    waiting = null;
    if (queue != null) {
      queue.end();
    }
    if (thread != null) {
      Threads.join(thread, 0);
    }
  }

  private void start(Path out, WriteOptions options, Report report) {
    Recorder recorder = Recorder.open(out.toString(), input, options);
    BoundedQueue<Processed> queue = new BoundedQueue<>(QUEUE, Processed::release);
    writer = Threads.start("quell-recorder", () -> write(queue, recorder, report), notices::lost);
    waiting = queue;
  }

  private void write(BoundedQueue<Processed> queue, Recorder recorder, Report report) {
    long frames = 0;
    long dropped = 0;
    long last = 0;
    try {
      for (Processed next = queue.take(); next != null; next = queue.take()) {
        try {
          recorder.accept(next);
          // The source's own count also shows what was lost before the pipeline, or in a pause.
          long index = next.source().stamp().index();
          dropped += frames == 0 ? 0 : Math.max(0, index - last - 1);
          last = index;
          frames++;
        } finally {
          next.release();
        }
      }
      if (frames > 0) {
        recorder.commit();
      }
      report.ended(frames, dropped);
    } catch (RuntimeException | Error failure) {
      queue.abort();
      notices.lost(failure);
      if (frames > 0) {
        notices.attempt(
            () -> recorder.keepPartial().ifPresent(kept -> notices.warn("Kept " + kept)));
      }
    } finally {
      notices.attempt(recorder::close);
    }
  }

  private void reportSaved(Path file, long frames, long dropped) {
    String saved = "Saved " + file + ": " + count(frames, dropped);
    if (frames == 0) {
      notices.say("Nothing was recorded: no frame played");
    } else if (dropped == 0) {
      notices.say(saved);
    } else {
      notices.warn(
          saved + (input.info().live() ? "" : ". Export keeps every frame, and the sound"));
    }
  }

  private static String count(long frames, long dropped) {
    return RunSummary.count(frames, "frame")
        + ", "
        + (dropped == 0 ? "none" : Long.toString(dropped))
        + " dropped";
  }
}
