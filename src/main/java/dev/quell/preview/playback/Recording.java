package dev.quell.preview.playback;

import dev.quell.media.Recorder;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.WriteOptions;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Sink;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Records clean frames on a thread of its own, so that encoding adds no latency. An encoder that
 * stays behind holds up the pipeline, which then drops frames and counts them.
 */
final class Recording implements Sink {
  private static final int QUEUE = 8;

  private final Path file;
  private final Recorder recorder;
  private final Notices notices;
  private final Thread writer = Threads.daemon("quell-recorder", this::write);
  private final Deque<Processed> waiting = new ArrayDeque<>();
  private boolean ended;

  private Recording(Path file, Recorder recorder, Notices notices) {
    this.file = file;
    this.recorder = recorder;
    this.notices = notices;
  }

  static Recording start(Path file, MediaInput from, WriteOptions options, Notices notices) {
    Recording recording =
        new Recording(file, Recorder.open(file.toString(), from, options), notices);
    recording.writer.start();
    notices.say("Recording to " + file.getFileName());
    return recording;
  }

  @Override
  public synchronized void accept(Processed processed) {
    Threads.await(this, () -> ended || waiting.size() < QUEUE);
    if (!ended) {
      waiting.add(processed.retain());
      notifyAll();
    }
  }

  /** False once it has been finished, or has failed. */
  synchronized boolean running() {
    return !ended;
  }

  /** Waits until the file is complete. */
  void finish() {
    end();
    Threads.join(writer, 0);
  }

  private void write() {
    long frames = 0;
    try {
      for (Processed next = take(); next != null; next = take()) {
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
      end();
      notices.lost(failure);
      if (frames > 0) {
        notices.attempt(
            () -> recorder.keepPartial().ifPresent(kept -> notices.warn("Kept " + kept)));
      }
    } finally {
      notices.attempt(recorder::close);
    }
  }

  private synchronized void end() {
    ended = true;
    notifyAll();
  }

  private synchronized @Nullable Processed take() {
    Threads.await(this, () -> ended || !waiting.isEmpty());
    notifyAll();
    return waiting.poll();
  }
}
