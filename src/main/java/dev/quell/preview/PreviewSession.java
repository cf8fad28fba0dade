package dev.quell.preview;

import dev.quell.engine.Settings;
import dev.quell.media.model.MediaInput;
import dev.quell.pipeline.Processed;
import dev.quell.preview.playback.BackgroundScanner;
import dev.quell.preview.playback.DisplayCounter;
import dev.quell.preview.playback.Notices;
import dev.quell.preview.playback.Player;
import dev.quell.preview.playback.PlayerHolder;
import dev.quell.preview.playback.PlayerStatus.State;
import dev.quell.preview.playback.Presenter;
import dev.quell.preview.playback.ReconfigurableFilter;
import dev.quell.preview.render.DisplayFrame;
import dev.quell.preview.render.ViewMode;
import dev.quell.preview.render.ViewState;
import dev.quell.preview.ui.Canvas;
import dev.quell.preview.ui.Exports;
import dev.quell.support.Threads;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Everything behind the window, wired together. No method but {@link #close()} waits. */
final class PreviewSession implements AutoCloseable {
  private static final long CHORES_MILLIS = 30_000;

  private final Preview.Options options;
  private final Notices notices;
  private final Runnable quit;

  private final DisplayCounter tally = new DisplayCounter();
  private final ExecutorService chores = Threads.serial("quell-chores");
  private final Presenter presenter;
  private final Optional<BackgroundScanner> codes;
  private final PlayerHolder deck;
  private volatile ReconfigurableFilter.Request request;
  private volatile boolean attended;

  /**
   * The input to start with.
   *
   * @param source what the user typed
   * @param painted is lent each frame once it has been painted
   */
  record Start(String source, MediaInput input, BiConsumer<MediaInput, Processed> painted) {}

  PreviewSession(
      Preview.Options options, Start start, Canvas canvas, Notices notices, Runnable quit) {
    this.options = options;
    this.notices = notices;
    this.quit = quit;
    request = new ReconfigurableFilter.Request(options.settings(), false);
    codes =
        options.scan()
            ? Optional.of(
                new BackgroundScanner(found -> canvas.setOutlines(found, !playing()), notices))
            : Optional.empty();
    presenter =
        new Presenter(
            canvas,
            (shot, nanos) ->
                tally
                    .count(shot, nanos)
                    .ifPresent(row -> start.painted().accept(shot.input(), row)),
            failure -> {
              notices.lost(failure);
              quit.run();
            });
    Player.Context context =
        new Player.Context(() -> request, tally, this::show, notices, this::ranOut);
    deck =
        new PlayerHolder(
            start.source(), start.input(), this::openWhole, context, options.loopShortClips());
  }

  /** Starts playing, once the window is up. */
  void start() {

    deck.start();
  }

  Player player() {
    return deck.player();
  }

  DisplayCounter tally() {
    return tally;
  }

  /** Notes that someone is using the window, which then outlasts {@code --duration}. */
  void attend() {
    attended = true;
  }

  void setSettings(Settings settings) {
    request = new ReconfigurableFilter.Request(settings, request.regions());
    player().refresh();
  }

  void setView(ViewState view) {
    boolean regions = view.mode() == ViewMode.REGIONS;
    if (regions != request.regions()) {
      request = new ReconfigurableFilter.Request(request.settings(), regions);
      player().refresh();
    }
    presenter.setView(view);
  }

  void open(String source) {
    attend();
    deck.open(source);
  }

  void toggleRecording() {
    player()
        .toggleRecording(
            () -> Exports.freeName(options.folder(), "mkv"),
            options.writing().withOverwrite(false).withNotices(notices::warn));
  }

  /** Saves a picture of the shot that is on the screen now. */
  void snapshot(Function<DisplayFrame, BufferedImage> draw) {
    DisplayFrame shot = presenter.retainCurrent();
    if (shot == null) {
      return;
    }
    inBackground(
        () -> {
          try {
            Path file = Exports.freeName(options.folder(), "png");
            Exports.savePng(draw.apply(shot), file);
            notices.say("Saved " + file);
          } finally {
            shot.release();
          }
        });
  }

  /** Runs work that touches a disk or a device. Closing waits for it. */
  void inBackground(Runnable work) {
    chores.execute(() -> notices.attempt(work));
  }

  @Override
  public void close() {
    deck.close();
    presenter.close();
    codes.ifPresent(BackgroundScanner::close);
    Threads.drain(chores, CHORES_MILLIS);
  }

  private boolean playing() {
    return player().status().state() == State.PLAYING;
  }

  private void show(DisplayFrame shot) {
    codes.ifPresent(watch -> watch.offer(shot));
    presenter.offer(shot);
  }

  /** The range on the command line belongs to the input named there. */
  private MediaInput openWhole(String source) {
    return MediaInput.open(
        source,
        options.reading().withRange(0, Double.POSITIVE_INFINITY).withNotices(notices::warn));
  }

  private void ranOut(State reason) {
    if (!attended && Double.isFinite(options.reading().duration())) {
      if (reason == State.FAILED) {
        notices.noteLoss();
      }
      quit.run();
    }
  }
}
