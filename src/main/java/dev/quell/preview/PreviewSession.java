package dev.quell.preview;

import dev.quell.engine.Settings;
import dev.quell.media.MediaInputs;
import dev.quell.media.file.Passwords;
import dev.quell.media.model.Encoding;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.pipeline.Processed;
import dev.quell.preview.export.ExportQueue;
import dev.quell.preview.playback.BackgroundScanner;
import dev.quell.preview.playback.DisplayCounter;
import dev.quell.preview.playback.Notices;
import dev.quell.preview.playback.Player;
import dev.quell.preview.playback.PlayerHolder;
import dev.quell.preview.playback.PlayerStatus;
import dev.quell.preview.playback.PlayerStatus.State;
import dev.quell.preview.playback.Presenter;
import dev.quell.preview.playback.ReconfigurableFilter;
import dev.quell.preview.render.DisplayFrame;
import dev.quell.preview.render.ViewMode;
import dev.quell.preview.render.ViewState;
import dev.quell.preview.ui.Canvas;
import dev.quell.preview.ui.SavedFiles;
import dev.quell.support.Threads;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Everything behind the window, wired together. No method but {@link #close()} waits. */
final class PreviewSession implements AutoCloseable {
  private static final long BACKGROUND_MILLIS = 30_000;

  private final Preview.Options options;
  private final Notices notices;
  private final Runnable quit;

  private final DisplayCounter counter = new DisplayCounter();
  private final ExecutorService background = Threads.serial("quell-chores");
  private final Presenter presenter;
  private final Optional<BackgroundScanner> codes;
  private final PlayerHolder players;
  private final ExportQueue exports;
  private volatile @Nullable MediaInput ranged;
  private volatile ReconfigurableFilter.Request request;
  private volatile WriteOptions writing;
  private volatile boolean userPresent;

  /** Starts with no input. {@code painted} is lent each frame once it has been painted. */
  PreviewSession(
      Preview.Options options,
      BiConsumer<MediaInput, Processed> painted,
      Canvas canvas,
      Notices notices,
      Runnable quit) {
    this.options = options;
    this.notices = notices;
    this.quit = quit;
    writing = options.writing();
    request = new ReconfigurableFilter.Request(options.settings(), false);
    codes =
        options.scan()
            ? Optional.of(
                new BackgroundScanner(found -> canvas.setOutlines(found, !playing()), notices))
            : Optional.empty();
    presenter =
        new Presenter(
            canvas,
            (frame, nanos) ->
                counter.count(frame, nanos).ifPresent(row -> painted.accept(frame.input(), row)),
            failure -> {
              notices.lost(failure);
              quit.run();
            });
    Player.Context context =
        new Player.Context(() -> request, counter, this::show, notices, this::inputEnded);
    players = new PlayerHolder(this::openWhole, context, options.loopShortClips());
    exports = new ExportQueue(notices);
  }

  /** Takes over the input that the command line named, with the range that was named there. */
  void hold(String source, MediaInput input) {
    players.hold(source, input);
    ranged = input;
  }

  /** Starts playing, once the window is up. */
  void start() {
    players.start();
  }

  /** Gives a command to the player, if an input is open. */
  void tell(Consumer<Player> command) {
    players.player().ifPresent(command);
  }

  /** Empty until an input is open. */
  Optional<PlayerStatus> status() {
    return players.player().map(Player::status);
  }

  /** How an input is being read. The range on the command line belongs to the one named there. */
  ReadOptions readingOf(MediaInput input) {
    return input.equals(ranged) ? options.reading() : wholeReading();
  }

  /** What was asked of the encoder, on the command line or in a config file. */
  WriteOptions writing() {
    return writing;
  }

  void setEncoding(Encoding encoding) {
    writing = options.writing().withEncoding(encoding);
  }

  ExportQueue exports() {
    return exports;
  }

  DisplayCounter counter() {
    return counter;
  }

  /** Notes that someone is using the window, which then outlasts {@code --duration}. */
  void noteUser() {
    userPresent = true;
  }

  void setSettings(Settings settings) {
    request = new ReconfigurableFilter.Request(settings, request.regions());
    tell(Player::refresh);
  }

  void setView(ViewState view) {
    boolean regions = view.mode() == ViewMode.REGIONS;
    if (regions != request.regions()) {
      request = new ReconfigurableFilter.Request(request.settings(), regions);
      tell(Player::refresh);
    }
    presenter.setView(view);
  }

  /** Says what is being opened, which may take a while, and plays it once it is. */
  void open(String source) {
    notices.hint("Opening " + Passwords.hide(source));
    noteUser();
    players.open(source);
  }

  void toggleRecording() {
    tell(
        player ->
            player.toggleRecording(
                () -> SavedFiles.freeName(options.folder(), "mkv"),
                writing.withOverwrite(false).withNotices(notices::warn)));
  }

  /** Saves a picture of the frame that is on the screen now. */
  void snapshot(Function<DisplayFrame, BufferedImage> draw) {
    DisplayFrame frame = presenter.retainCurrent();
    if (frame == null) {
      return;
    }
    inBackground(
        () -> {
          try {
            Path file = SavedFiles.freeName(options.folder(), "png");
            SavedFiles.savePng(draw.apply(frame), file);
            notices.say("Saved " + file);
          } finally {
            frame.release();
          }
        });
  }

  /** Runs work that touches a disk or a device. Closing waits for it. */
  void inBackground(Runnable work) {
    background.execute(() -> notices.attempt(work));
  }

  @Override
  public void close() {
    exports.close();
    players.close();
    presenter.close();
    codes.ifPresent(BackgroundScanner::close);
    Threads.drain(background, BACKGROUND_MILLIS);
  }

  private boolean playing() {
    return status().filter(now -> now.state() == State.PLAYING).isPresent();
  }

  private void show(DisplayFrame frame) {
    codes.ifPresent(scanner -> scanner.offer(frame));
    presenter.offer(frame);
  }

  private MediaInput openWhole(String source) {
    return MediaInputs.open(source, wholeReading().withNotices(notices::warn));
  }

  private ReadOptions wholeReading() {
    return options.reading().withRange(0, Double.POSITIVE_INFINITY);
  }

  private void inputEnded(State reason) {
    if (!userPresent && Double.isFinite(options.reading().duration())) {
      if (reason == State.FAILED) {
        notices.noteLoss();
      }
      quit.run();
    }
  }
}
