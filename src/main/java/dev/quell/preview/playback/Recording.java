package dev.quell.preview.playback;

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
 * Records an input's clean frames on a thread of its own, so that encoding adds no latency. An
 * encoder that stays behind holds up the pipeline, which then drops frames and counts them.
 */
final class Recording implements Sink {
  private static final int QUEUE = 8;

  private final MediaInput input;
  private final Notices notices;
  private volatile @Nullable BoundedQueue<Processed> waiting;
  private volatile @Nullable Thread writer;

  /** Starts switched off, and ignores frames until {@link #toggle} is called. */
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
      Recorder recorder = Recorder.open(file.toString(), input, options);
      BoundedQueue<Processed> queue = new BoundedQueue<>(QUEUE, Processed::release);
      writer = Threads.start("quell-recorder", () -> write(queue, recorder, file), notices::lost);
      notices.say("Recording to " + file.getFileName());
      waiting = queue;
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

  private void write(BoundedQueue<Processed> queue, Recorder recorder, Path file) {
    long frames = 0;
    try {
      for (Processed next = queue.take(); next != null; next = queue.take()) {
        try {
          recorder.accept(next);
          frames++;
        } finally {
          next.release();
        }
      }
      if (frames > 0) {
        recorder.commit();
      }
      notices.say(frames > 0 ? "Saved " + file : "Nothing was recorded: no frame played");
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
}
