package dev.quell.preview;

import static dev.quell.preview.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.engine.Settings;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.pipeline.Processed;
import dev.quell.preview.playback.LoopbackDevice;
import dev.quell.preview.render.Compositor.Scene;
import dev.quell.preview.ui.Canvas;
import dev.quell.preview.ui.Overlay;
import dev.quell.support.Threads;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.awt.event.InputEvent;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import javax.swing.TransferHandler;
import javax.swing.text.JTextComponent;

/** A real preview window, worked with the real pointer and keyboard. */
final class DrivenWindow implements AutoCloseable {
  final NoticeLog log = new NoticeLog();
  final List<Row> rows = new CopyOnWriteArrayList<>();
  final JFrame frame;

  private final Robot robot = new Robot();
  private final Preview preview;
  private final CompletableFuture<Preview.Result> result;
  private final Canvas canvas;

  /** What the metrics would hold of a painted frame. */
  record Row(long index, int dropped) {}

  /** Starts empty. Virtual cameras are looked for under the folder, as if it were the root. */
  DrivenWindow(Settings settings, Path folder) throws AWTException {
    this(Optional.empty(), settings, false, folder);
  }

  DrivenWindow(Path clip, Settings settings, boolean scan, Path folder) throws AWTException {
    this(Optional.of(clip.toString()), settings, scan, folder);
  }

  private DrivenWindow(Optional<String> source, Settings settings, boolean scan, Path folder)
      throws AWTException {
    preview =
        new Preview(
            new Preview.Options(
                settings,
                ReadOptions.DEFAULT,
                WriteOptions.DEFAULT,
                scan,
                false,
                folder,
                List.of(),
                () -> LoopbackDevice.under(folder)),
            log);
    BiConsumer<MediaInput, Processed> painted =
        (from, row) -> rows.add(new Row(row.source().stamp().index(), row.dropped()));
    result =
        CompletableFuture.supplyAsync(
            () ->
                source.isPresent()
                    ? preview.run(source.get(), preview.open(source.get()), painted)
                    : preview.runEmpty(Optional.empty(), painted),
            work -> Threads.daemon("preview", work).start());
    eventually(
        "the window is up",
        () ->
            result.isDone()
                || (source.isPresent()
                    ? !rows.isEmpty()
                    : ask(DrivenWindow::showingFrame).isPresent()));
    frame = ask(DrivenWindow::showingFrame).orElseThrow();
    canvas = find("canvas", Canvas.class);
    robot.setAutoDelay(10);
    focus("canvas");
  }

  static <T> T ask(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, SwingUtilities::invokeLater).join();
  }

  /** The first part of that name, in the window or in a dialog of its own. */
  <T extends Component> T find(String name, Class<T> type) {
    return type.cast(ask(() -> named(name).findFirst()).orElseThrow());
  }

  /** Whether such a part is on the screen, and has some size there. */
  boolean shows(String name) {
    return ask(
        () ->
            named(name)
                .anyMatch(
                    part -> part.isShowing() && !((JComponent) part).getVisibleRect().isEmpty()));
  }

  String text(String name) {
    JTextComponent part = find(name, JTextComponent.class);
    return ask(part::getText);
  }

  void drop(Path... files) {
    Transferable list =
        new Transferable() {
          @Override
          public DataFlavor[] getTransferDataFlavors() {
            return new DataFlavor[] {DataFlavor.javaFileListFlavor};
          }

          @Override
          public boolean isDataFlavorSupported(DataFlavor flavor) {
            return flavor.isFlavorJavaFileListType();
          }

          @Override
          public Object getTransferData(DataFlavor flavor) {
            return Stream.of(files).map(Path::toFile).toList();
          }
        };
    TransferHandler.TransferSupport drop = new TransferHandler.TransferSupport(frame, list);
    assertThat(ask(() -> frame.getTransferHandler().importData(drop))).isTrue();
  }

  Scene scene() {
    return ask(canvas::scene);
  }

  void awaitScene(String what, Predicate<Scene> condition) {
    eventually(what, () -> condition.test(scene()));
  }

  long lastIndex() {
    return rows.get(rows.size() - 1).index();
  }

  /** Presses the keys together. */
  void press(int... keys) {
    Arrays.stream(keys).forEach(robot::keyPress);
    for (int i = keys.length - 1; i >= 0; i--) {
      robot.keyRelease(keys[i]);
    }
  }

  void click(String name) {
    Component target = find(name, Component.class);
    Point corner = ask(target::getLocationOnScreen);
    // The middle of an empty canvas is taken by the place to drop a file.
    int down = target instanceof Canvas ? 2 : target.getHeight() / 2;
    robot.mouseMove(corner.x + target.getWidth() / 2, corner.y + down);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
  }

  /** Clicks until that has its effect: a click misses if the layout moves under it. */
  void clickUntil(String name, BooleanSupplier done) {
    eventually(name + " shows", () -> shows(name));
    eventually(
        name + " takes effect",
        () -> {
          click(name);
          for (int waits = 0; waits < 300 && !done.getAsBoolean(); waits++) {
            robot.delay(10);
          }
          return done.getAsBoolean();
        });
  }

  void focus(String name) {
    clickUntil(name, () -> ask(find(name, Component.class)::isFocusOwner));
  }

  /** Drags between two places given as shares of the visible picture's width. */
  void drag(double from, double to) {
    Rectangle picture = pictureOnScreen();
    int y = picture.y + picture.height / 3;
    robot.mouseMove(picture.x + (int) (from * picture.width), y);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    robot.mouseMove(picture.x + (int) (to * picture.width), y);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
  }

  /** The visible picture, read back from the screen. */
  BufferedImage capture() {
    return robot.createScreenCapture(pictureOnScreen());
  }

  /** Does what the window's close button does. */
  Preview.Result closeByButton() {
    SwingUtilities.invokeLater(
        () -> frame.dispatchEvent(new WindowEvent(frame, WindowEvent.WINDOW_CLOSING)));
    return result.join();
  }

  @Override
  public void close() {
    preview.stop();
    result.join();
  }

  private Stream<Component> named(String name) {
    return withDialogs(frame)
        .flatMap(DrivenWindow::within)
        .filter(part -> name.equals(part.getName()));
  }

  private static Stream<Window> withDialogs(Window window) {
    return Stream.concat(
        Stream.of(window),
        Stream.of(window.getOwnedWindows())
            .filter(Window::isShowing)
            .flatMap(DrivenWindow::withDialogs));
  }

  private Rectangle pictureOnScreen() {
    Rectangle area = Overlay.inUnits(scene().covered(), canvas.deviceScale());
    Point corner = ask(canvas::getLocationOnScreen);
    area.translate(corner.x, corner.y);
    return area;
  }

  private static Optional<JFrame> showingFrame() {
    return Arrays.stream(Window.getWindows())
        .filter(window -> window instanceof JFrame && window.isShowing())
        .map(JFrame.class::cast)
        .findFirst();
  }

  private static Stream<Component> within(Component part) {
    return part instanceof Container parent
        ? Stream.concat(
            Stream.of(part), Arrays.stream(parent.getComponents()).flatMap(DrivenWindow::within))
        : Stream.of(part);
  }
}
