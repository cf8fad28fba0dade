package dev.quell.preview.playback;

import dev.quell.media.model.MediaInput;
import dev.quell.media.model.VideoInfo;
import dev.quell.media.model.WriteOptions;
import dev.quell.pipeline.Processed;
import dev.quell.preview.playback.PlayerStatus.State;
import dev.quell.preview.render.DisplayFrame;
import dev.quell.support.Threads;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Plays, pauses, steps, seeks and records one input. Every command returns at once and is carried
 * out in order on the player's own thread.
 */
public final class Player implements AutoCloseable {
  /** How long closing waits for a slow method to finish its frame. */
  private static final long CLOSE_MILLIS = 3000;

  /** A held key must not queue up steps that go on after it is let go. */
  private static final int MAX_QUEUED_STEPS = 3;

  private static final String ROUGH_PREVIEW =
      "To keep up, this plays at a lower quality. Pause to see the true result. Export uses your"
          + " settings, and keeps every frame.";

  /**
   * What the players of successive inputs share.
   *
   * @param frames takes over each frame
   * @param onEnd gets the state in which an input ran out or failed
   */
  public record Context(
      Supplier<ReconfigurableFilter.Request> request,
      DisplayCounter counter,
      Consumer<DisplayFrame> frames,
      Notices notices,
      Consumer<State> onEnd) {}

  private final String source;
  private final MediaInput input;
  private final VideoInfo info;
  private final Context context;
  private final InputReader reader;
  private final ReconfigurableFilter filter;
  private final Recording recording;
  private final Recording sending;
  private final ExecutorService control = Threads.serial("quell-player");
  private final AtomicReference<@Nullable Double> seekTarget = new AtomicReference<>();
  private @Nullable PipelineRun currentRun;
  private int queuedSteps;
  private volatile State state = State.PAUSED;
  private volatile double position;
  private volatile long lastNumber;
  private volatile boolean looping;
  private volatile boolean reprocessing;
  private volatile boolean closed;

  /** Takes over the input, which {@code source} named, and starts paused. */
  Player(String source, MediaInput input, Context context) {
    this.source = source;
    this.input = input;
    this.info = input.info();
    this.context = context;
    filter = new ReconfigurableFilter(info, context.request(), this::steppedDown);
    recording = new Recording(input, context.notices());
    sending = new Recording(input, context.notices());
    reader = new InputReader(input);
  }

  public PlayerStatus status() {
    return new PlayerStatus(
        source,
        input,
        state,
        position,
        looping,
        recording.running(),
        sending.running(),
        reprocessing || (info.still() && state == State.PLAYING),
        filter.steppedDown());
  }

  /** Starts playing; a clip shorter than {@code loopBelow} seconds loops. */
  void start(double loopBelow) {
    looping = PlayerStatus.seekable(info) && info.duration().orElse(0) < loopBelow;
    enqueue(
        () -> {
          state = State.PLAYING;
          filter.prepare(() -> closed);
        });
    enqueue(this::play);
  }

  /** At the end of a file, this plays it again. */
  public void togglePlay() {
    enqueue(
        () -> {
          if (state == State.PLAYING) {
            pause();
          } else if (state == State.PAUSED) {
            play();
          } else if (PlayerStatus.seekable(info)) {
            jump(0, true);
          }
        });
  }

  public void pauseIfPlaying() {
    enqueue(
        () -> {
          if (state == State.PLAYING) {
            pause();
          }
        });
  }

  /** Pauses, or if already paused shows the next frame. */
  public void step() {
    enqueue(
        () -> {
          if (state == State.PLAYING) {
            pause();
          } else if (currentRun != null) {
            queuedSteps = Math.min(MAX_QUEUED_STEPS, queuedSteps + 1);
          } else if (state == State.PAUSED) {
            startRun(1);
          }
        });
  }

  public void stepBack() {
    enqueue(
        () -> {
          if (PlayerStatus.seekable(info)) {
            halt();
            jump(position - 1.5 / info.frameRate().value(), false);
          }
        });
  }

  /**
   * Goes to so many seconds after the first frame. Of seeks that pile up, only the last is made.
   */
  public void seek(double seconds) {
    seekTarget.set(seconds);
    enqueue(
        () -> {
          Double target = seekTarget.getAndSet(null);
          if (target != null && PlayerStatus.seekable(info)) {
            jump(target, state == State.PLAYING);
          }
        });
  }

  public void toggleLoop() {
    looping = !looping && PlayerStatus.seekable(info);
    enqueue(
        () -> {
          if (looping && state == State.ENDED) {
            jump(0, true);
          }
        });
  }

  /** Brings a paused picture up to date with the settings; a playing one follows by itself. */
  public void refresh() {
    enqueue(this::reprocess);
  }

  public void toggleRecording(Supplier<Path> file, WriteOptions options) {
    enqueue(() -> recording.toggle(file, options));
  }

  public void sendTo(LoopbackDevice camera) {
    enqueue(() -> sending.send(camera));
  }

  public void stopSending() {
    enqueue(sending::finish);
  }

  /** Finishes any recording and closes the input. */
  @Override
  public void close() {
    closed = true;
    control.execute(
        () -> {
          halt();
          filter.close();
        });
    Threads.drain(control, CLOSE_MILLIS);
    finishOutputs();
    reader.close();
    state = State.ENDED;
  }

  private void enqueue(Runnable command) {
    control.execute(
        () -> {
          if (!closed) {
            context.notices().attempt(command);
          }
        });
  }

  /** Falling behind loses a camera's frames for good, but costs a file only its preview. */
  private void steppedDown(String why) {
    if (info.live()) {
      context.notices().warn(why);
    } else {
      context.notices().warn(why, ROUGH_PREVIEW);
    }
  }

  private void play() {
    halt();
    state = State.PLAYING;
    startRun(Long.MAX_VALUE);
  }

  private void pause() {
    state = State.PAUSED;
    halt();
    reprocess();
  }

  private void jump(double seconds, boolean playing) {
    halt();
    // A recording's timestamps cannot go back, and would hold a frozen picture over a jump ahead.
    finishOutputs();
    double lastFrame = info.duration().orElse(0) - 1.5 / info.frameRate().value();
    position = Math.max(0, Math.min(lastFrame, seconds));
    reader.seek(position);
    filter.reset();
    state = playing ? State.PLAYING : State.PAUSED;
    startRun(playing ? Long.MAX_VALUE : 1);
  }

  private void startRun(long frames) {
    PacedSource paced = new PacedSource(reader, context.counter(), info.live(), frames);
    context.counter().countUnwatched(reader.takeSkipped());
    currentRun =
        new PipelineRun(
            paced,
            filter,
            context.counter().totals().captured(),
            this::deliver,
            run -> enqueue(() -> runEnded(run)));
    currentRun.start();
  }

  private void halt() {
    queuedSteps = 0;
    if (currentRun != null) {
      currentRun.halt();
      currentRun.failure().ifPresent(context.notices()::failed);
      currentRun = null;
    }
  }

  private void runEnded(PipelineRun run) {
    if (!run.equals(currentRun)) {
      return;
    }
    currentRun = null;
    reader.setWatched(false);
    if (run.failure().isPresent()) {
      context.notices().failed(run.failure().get());
      filter.reset();
      // Unless the input itself failed, other settings may do better, and Space tries them.
      stopAt(reader.exhausted() ? State.FAILED : State.PAUSED, State.FAILED);
    } else if (state == State.PLAYING && looping && run.gaveFrames()) {
      jump(0, true);
    } else if (state == State.PLAYING || reader.exhausted()) {
      input.damage().ifPresent(context.notices()::warn);
      stopAt(State.ENDED, State.ENDED);
      reprocess();
    } else if (queuedSteps > 0) {
      queuedSteps--;
      startRun(1);
    } else {
      reprocess();
    }
  }

  private void stopAt(State next, State reason) {
    queuedSteps = 0;
    finishOutputs();
    state = next;
    context.onEnd().accept(reason);
  }

  private void finishOutputs() {
    sending.finish();
    recording.finish();
  }

  private void reprocess() {
    if (currentRun == null) {
      reprocessing = true;
      try {
        filter
            .reprocess()
            .ifPresent(
                again -> context.frames().accept(new DisplayFrame(again, input, lastNumber)));
      } finally {
        reprocessing = false;
      }
    }
  }

  private void deliver(Processed processed, long number) {
    position = reader.elapsed(processed.source());
    lastNumber = number;
    context.frames().accept(new DisplayFrame(processed.retain(), input, number));
    sending.accept(processed);
    recording.accept(processed);
  }
}
