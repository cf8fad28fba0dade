package dev.quell.preview;

import dev.quell.engine.Settings;
import dev.quell.engine.WarmUp;
import dev.quell.image.FrameFormat;
import dev.quell.media.MediaInputs;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.pipeline.Pipeline;
import dev.quell.pipeline.Processed;
import dev.quell.preview.playback.LoopbackDevice;
import dev.quell.preview.playback.Notices;
import dev.quell.preview.render.Compositor;
import dev.quell.preview.ui.Canvas;
import dev.quell.preview.ui.Theme;
import dev.quell.support.QuellException;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;

/** The preview window, from opening to closing. One runs once. */
public final class Preview {
  private static final String WITHOUT_A_WINDOW = ", or use 'quell denoise', which needs no window";
  private static final FrameFormat WARM_UP_FORMAT = FrameFormat.yuv420(320, 128, 8);

  /** A stream may take many seconds to open, and by this many frames the kernels are compiled. */
  private static final int WARM_UP_FRAMES = 150;

  /**
   * How the window starts.
   *
   * @param reading with a duration, the window closes after it unless someone has used it
   * @param scan whether to outline barcodes
   * @param loopShortClips whether a clip of a few seconds starts with looping on
   * @param folder where snapshots and recordings go
   * @param moreArguments what a copied command line needs besides the settings' own flags
   * @param virtualCameras lists where the clean picture may be sent
   */
  public record Options(
      Settings settings,
      ReadOptions reading,
      WriteOptions writing,
      boolean scan,
      boolean loopShortClips,
      Path folder,
      List<String> moreArguments,
      Supplier<List<LoopbackDevice>> virtualCameras) {}

  /**
   * How a run went.
   *
   * @param totals where a frame counts as delivered once it has been painted
   * @param failed whether output was lost, or a failure ended the run; the listener has heard why
   */
  public record Result(Pipeline.Totals totals, boolean failed) {}

  private final Options options;
  private final Notices notices;
  private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
  private volatile BooleanSupplier playing = () -> false;

  /** Throws a {@link QuellException} that says what to try if no window can be shown. */
  public Preview(Options options, Notices.Listener listener) {
    requireDisplay();
    this.options = options;
    notices = new Notices(listener);
    // The look and feel loads while the input opens.
    SwingUtilities.invokeLater(Theme::install);
    WarmUp.start(
        options.settings(),
        WARM_UP_FORMAT,
        WARM_UP_FRAMES,
        () -> playing.getAsBoolean() || stopped.isDone(),
        Compositor::warmUp);
  }

  /** Opens an input whose notices will show in the window. */
  public MediaInput open(String source) {
    return MediaInputs.open(source, options.reading().withNotices(notices::warn));
  }

  /**
   * Shows the window until it is closed or {@link #stop()} is called, and then finishes any
   * recording, cancels any export and closes the input.
   *
   * @param source what the user typed for the input
   * @param painted is lent each frame just after it was painted, with the drops before it
   */
  public Result run(String source, MediaInput input, BiConsumer<MediaInput, Processed> painted) {
    return show(painted, session -> session.hold(source, input), PreviewSession::start);
  }

  /**
   * As {@link #run}, but starts with a place to drop a file.
   *
   * @param source is opened once the window is up, so that a failure shows there and ends nothing
   */
  public Result runEmpty(Optional<String> source, BiConsumer<MediaInput, Processed> painted) {
    return show(painted, session -> {}, session -> source.ifPresent(session::open));
  }

  /** From any thread. */
  public void stop() {
    stopped.complete(true);
  }

  private Result show(
      BiConsumer<MediaInput, Processed> painted,
      Consumer<PreviewSession> prepare,
      Consumer<PreviewSession> start) {
    Canvas canvas = onEventThread(Canvas::new);
    PreviewSession session = new PreviewSession(options, painted, canvas, notices, this::stop);
    PreviewWindow window = null;
    // The session closes first, so that the frames on their way are still painted.
    try (session) {
      prepare.accept(session);
      window =
          onEventThread(() -> new PreviewWindow(session, options, canvas, notices, this::stop));
      onEventThread(window::show);
      playing = () -> session.status().isPresent();
      start.accept(session);
      stopped.join();
    } finally {
      if (window != null) {
        onEventThread(window::dispose);
      }
    }
    return new Result(session.counter().totals(), notices.anythingLost());
  }

  private static void requireDisplay() {
    String display = System.getenv().getOrDefault("DISPLAY", "");
    try {
      if (GraphicsEnvironment.isHeadless()) {
        throw new QuellException(
            display.isBlank()
                ? "no display: run preview on a desktop or through 'ssh -X'" + WITHOUT_A_WINDOW
                : "this Java is headless and cannot use the display: install the full runtime"
                    + WITHOUT_A_WINDOW);
      }
      GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
    } catch (AWTError unreachable) {
      throw new QuellException(
          "cannot connect to the display '" + display + "': check DISPLAY" + WITHOUT_A_WINDOW,
          unreachable);
    } catch (LinkageError missing) {
      throw new QuellException(
          "this Java cannot use the display ("
              + missing.getMessage()
              + "): install the full runtime and its X11 libraries"
              + WITHOUT_A_WINDOW,
          missing);
    }
  }

  private static void onEventThread(Runnable work) {
    onEventThread(
        () -> {
          work.run();
          return true;
        });
  }

  private static <T> T onEventThread(Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(work, SwingUtilities::invokeLater).join();
    } catch (CompletionException failure) {
      throw new QuellException("cannot show the window: " + failure.getCause(), failure);
    }
  }
}
