package dev.quell.preview;

import dev.quell.media.model.MediaInput;
import dev.quell.media.model.VideoInfo;
import dev.quell.preview.playback.Notices;
import dev.quell.preview.playback.Player;
import dev.quell.preview.playback.PlayerStatus;
import dev.quell.preview.playback.PlayerStatus.State;
import dev.quell.preview.render.Compositor.Scene;
import dev.quell.preview.render.Geometry;
import dev.quell.preview.render.ViewState;
import dev.quell.preview.ui.Canvas;
import dev.quell.preview.ui.Command;
import dev.quell.preview.ui.Commands;
import dev.quell.preview.ui.Dialogs;
import dev.quell.preview.ui.DropPlace;
import dev.quell.preview.ui.ExportList;
import dev.quell.preview.ui.FileDrop;
import dev.quell.preview.ui.Navigator;
import dev.quell.preview.ui.Plots;
import dev.quell.preview.ui.SettingsPanel;
import dev.quell.preview.ui.Theme;
import dev.quell.preview.ui.Toolbar;
import dev.quell.preview.ui.TransportBar;
import dev.quell.support.Text;
import java.awt.AWTEvent;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.AWTEventListener;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;

/** Lays the window out and keeps its controls in step with the player. For the event thread. */
final class PreviewWindow {
  private static final int TICK_MILLIS = 100;
  private static final int TICKS_PER_PLOT = 3;

  /** New settings restart the denoiser, so a dragged slider passes them on only this often. */
  private static final int SETTINGS_MILLIS = 150;

  private static final int SKIP_SECONDS = 5;

  /** The picture's least room, beside which the everyday controls need no scrolling. */
  private static final int LEAST_WIDTH = 800;

  private static final int LEAST_HEIGHT = 520;

  private final JFrame frame = new JFrame();
  private final Commands commands = new Commands();
  private final Plots plots = new Plots();
  private final Timer ticker = new Timer(TICK_MILLIS, event -> tick());
  private final Timer settingsDelay = new Timer(SETTINGS_MILLIS, event -> passSettings());
  private final AWTEventListener userListener = this::noticeUser;
  private final PreviewSession session;
  private final Canvas canvas;
  private final Navigator navigator;
  private final Toolbar toolbar;
  private final TransportBar transport;
  private final SettingsPanel settings;
  private final ExportList exportList;
  private final ExportActions exports;
  private @Nullable JDialog keyList;
  private Optional<MediaInput> input;
  private boolean panelsHidden;
  private int ticks;

  PreviewWindow(
      PreviewSession session,
      Preview.Options options,
      Canvas canvas,
      Notices notices,
      Runnable quit) {
    this.session = session;
    this.canvas = canvas;
    input = session.status().map(PlayerStatus::input);
    toolbar = new Toolbar(commands);
    transport = new TransportBar(commands, seconds -> session.tell(player -> player.seek(seconds)));
    settings =
        new SettingsPanel(
            options.settings(), commands, changed -> settingsDelay.start(), notices::hint);
    navigator =
        new Navigator(
            canvas,
            this::showView,
            () -> settings.load(settings.settings().withMethod("partition")));
    navigator.install(commands);
    exports = new ExportActions(session, frame, options.folder(), notices, settings::settings);
    exportList = new ExportList(session.exports(), exports::showFolderOf);
    FileActions files = new FileActions(session, options, notices, canvas, settings, exports);
    files.install(commands, toolbar);
    bindPlayer();
    commands.on(Command.PANELS, () -> togglePanels(notices));
    commands.on(Command.KEYS, this::showKeys);
    commands.on(Command.QUIT, () -> quitIfAllowed(quit));
    // Not on the root pane, where these keys would hide those of an open menu.
    commands.bindKeys(canvas);
    settingsDelay.setRepeats(false);
    frame.setTransferHandler(new FileDrop(files::open));
    frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowOpened(WindowEvent event) {
            canvas.requestFocus();
          }

          @Override
          public void windowClosing(WindowEvent event) {
            quitIfAllowed(quit);
          }
        });
    notices.showIn(notice -> SwingUtilities.invokeLater(() -> canvas.showNotice(notice)));
    if (input.isEmpty()) {
      canvas.showPlaceholder(new DropPlace(commands));
    }
    layOut();
  }

  void show() {
    refresh();
    // It is placed before the system makes it: X11 may report a quick resize and move out of order.
    frame.setSize(sizeForInput());
    frame.setLocationRelativeTo(null);
    frame.addNotify();
    // Only now is the size of its title bar known.
    frame.setSize(sizeForInput());
    frame.setMinimumSize(fitting(new Dimension(toolbar.leastWidth(), Theme.px(400))));
    frame.setVisible(true);
    canvas.requestFocus();
    frame
        .getToolkit()
        .addAWTEventListener(userListener, AWTEvent.KEY_EVENT_MASK | AWTEvent.MOUSE_EVENT_MASK);
    navigator.measure();
    ticker.start();
  }

  void dispose() {
    ticker.stop();
    settingsDelay.stop();
    canvas.dismissNotice();
    frame.getToolkit().removeAWTEventListener(userListener);
    frame.dispose();
  }

  private void layOut() {
    JPanel below = new JPanel(new BorderLayout());
    below.add(transport.component(), BorderLayout.NORTH);
    below.add(plots.component());
    below.add(exportList.component(), BorderLayout.SOUTH);
    below.setBorder(BorderFactory.createMatteBorder(1, 0, 0, 0, Theme.LINE));
    JPanel middle = new JPanel(new BorderLayout());
    middle.add(canvas);
    middle.add(below, BorderLayout.SOUTH);
    frame.add(toolbar.component(), BorderLayout.NORTH);
    frame.add(middle);
    frame.add(settings.component(), BorderLayout.EAST);
    frame.setIconImages(Theme.windowIcons());
  }

  /** Room for the picture at a whole zoom, so that the first view is a sharp one. */
  private Dimension sizeForInput() {
    Dimension room = new Dimension(Theme.px(LEAST_WIDTH), Theme.px(LEAST_HEIGHT));
    if (input.isPresent()) {
      Geometry picture = Geometry.of(input.get().info().format(), input.get().info());
      double scale = frame.getGraphicsConfiguration().getDefaultTransform().getScaleX();
      double zoom = Math.max(1, Math.floor(Theme.px(760) * scale / picture.displayWidth()));
      double tallest = Math.max(1, Math.floor(Theme.px(620) * scale / picture.displayHeight()));
      double units = Math.min(zoom, tallest) / scale;
      room.width = Math.max(room.width, (int) Math.ceil(picture.displayWidth() * units));
      room.height = Math.max(room.height, (int) Math.ceil(picture.displayHeight() * units));
    } else {
      room.height += transport.component().getPreferredSize().height;
    }
    canvas.setPreferredSize(room);
    canvas.invalidate();
    Dimension wanted = frame.getPreferredSize();
    return fitting(new Dimension(Math.max(wanted.width, toolbar.leastWidth()), wanted.height));
  }

  /** A window that opened empty makes room for its first picture. */
  private void grow() {
    Dimension wanted = sizeForInput();
    if (frame.getExtendedState() == JFrame.NORMAL
        && (wanted.width > frame.getWidth() || wanted.height > frame.getHeight())) {
      Rectangle screen = frame.getGraphicsConfiguration().getBounds();
      int width = Math.max(wanted.width, frame.getWidth());
      int height = Math.max(wanted.height, frame.getHeight());
      frame.setBounds(
          screen.x + (screen.width - width) / 2,
          screen.y + (screen.height - height) / 2,
          width,
          height);
    }
  }

  private static Dimension fitting(Dimension wanted) {
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    return new Dimension(
        Math.min(screen.width, wanted.width), Math.min(screen.height, wanted.height));
  }

  private void bindPlayer() {
    commands.on(Command.PLAY, () -> session.tell(this::togglePlay));
    commands.on(Command.STEP, () -> session.tell(Player::step));
    commands.on(Command.STEP_BACK, () -> session.tell(Player::stepBack));
    commands.on(Command.FORWARD, () -> skip(SKIP_SECONDS));
    commands.on(Command.BACKWARD, () -> skip(-SKIP_SECONDS));
    commands.on(Command.RESTART, () -> session.tell(player -> player.seek(0)));
    commands.on(Command.LOOP, () -> session.tell(Player::toggleLoop));
  }

  private void togglePlay(Player player) {
    PlayerStatus status = player.status();
    if (status.info().live() && (status.state() == State.ENDED || status.state() == State.FAILED)) {
      session.open(status.source());
    } else {
      player.togglePlay();
    }
  }

  private void skip(int seconds) {
    session.tell(player -> player.seek(player.status().seconds() + seconds));
  }

  private void togglePanels(Notices notices) {
    panelsHidden = !panelsHidden;
    if (panelsHidden) {
      notices.hint("Press H to bring the controls back");
    }
  }

  private void quitIfAllowed(Runnable quit) {
    if (exports.mayQuit()) {
      quit.run();
    }
  }

  private void showKeys() {
    if (keyList == null) {
      keyList = Dialogs.keyList(frame);
    }
    keyList.setVisible(true);
  }

  private void showView(ViewState view) {
    session.setView(view);
    refresh();
  }

  private void passSettings() {
    session.setSettings(settings.settings());
  }

  private void noticeUser(AWTEvent event) {
    if (event.getID() == KeyEvent.KEY_PRESSED || event.getID() == MouseEvent.MOUSE_PRESSED) {
      session.noteUser();
    }
  }

  private void tick() {
    Optional<MediaInput> now = session.status().map(PlayerStatus::input);
    if (!now.equals(input)) {
      boolean first = input.isEmpty();
      input = now;
      plots.clear();
      session.counter().restartPlots();
      navigator.fit();
      exports.closeForm();
      if (first) {
        canvas.removePlaceholder();
        refresh();
        grow();
      }
    }
    if (ticks++ % TICKS_PER_PLOT == 0 && now.isPresent()) {
      VideoInfo info = now.get().info();
      double frameMillis = info.still() ? 0 : 1000 / info.frameRate().value();
      session.counter().take().ifPresent(reading -> plots.add(reading, frameMillis));
    }
    refresh();
  }

  private void refresh() {
    Optional<PlayerStatus> status = session.status();
    Scene scene = canvas.scene();
    String title =
        status.map(now -> Text.printable(now.input().name()) + " - ").orElse("") + "Quell";
    if (!title.equals(frame.getTitle())) {
      frame.setTitle(title);
    }
    ViewState view = navigator.view();
    boolean advanced = settings.showsAdvanced();
    toolbar.showInput(status);
    toolbar.showView(view.mode(), scene == null ? 1 : view.scale(scene.geometry()), advanced);
    settings.component().setVisible(!panelsHidden);
    transport.component().setVisible(status.isPresent());
    exportList.refresh();
    // There is room under the picture for only one of the two.
    boolean listed = exportList.component().isVisible();
    plots.component().setVisible(!panelsHidden && advanced && status.isPresent() && !listed);
    status.ifPresent(now -> showPlayer(now, scene == null ? "" : scene.method()));
  }

  private void showPlayer(PlayerStatus status, String method) {
    transport.show(status, settings.showsAdvanced() ? method : "");
    settings.setStill(status.info().still());
    if (!status.steppedDown()) {
      settings.setRunning(method);
    }
    if (status.state() == State.FAILED) {
      canvas.holdNotice();
    }
  }
}
