package dev.quell.preview;

import dev.quell.media.model.MediaInput;
import dev.quell.preview.playback.Notices;
import dev.quell.preview.playback.PlayerStatus;
import dev.quell.preview.playback.PlayerStatus.State;
import dev.quell.preview.render.Compositor.Scene;
import dev.quell.preview.render.Geometry;
import dev.quell.preview.render.ViewState;
import dev.quell.preview.ui.Canvas;
import dev.quell.preview.ui.Command;
import dev.quell.preview.ui.Commands;
import dev.quell.preview.ui.Dialogs;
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
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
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
  private @Nullable JDialog keyList;
  private MediaInput input;

  private int ticks;

  PreviewWindow(
      PreviewSession session,
      Preview.Options options,
      Canvas canvas,
      Notices notices,
      Runnable quit) {
    this.session = session;
    this.canvas = canvas;
    input = session.player().status().input();
    toolbar = new Toolbar(commands);
    transport = new TransportBar(commands, seconds -> session.player().seek(seconds));
    settings =
        new SettingsPanel(
            options.settings(), commands, changed -> settingsDelay.start(), notices::hint);
    navigator = new Navigator(canvas, this::showView, () -> settings.chooseMethod("partition"));
    navigator.install(commands);
    FileActions files = new FileActions(session, options, notices, canvas, settings::settings);
    files.install(commands, toolbar.cameraButton());
    bindPlayer();
    commands.on(Command.PANELS, this::togglePanels);
    commands.on(Command.KEYS, this::showKeys);
    commands.on(Command.QUIT, quit);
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
            quit.run();
          }
        });
    notices.showIn(notice -> SwingUtilities.invokeLater(() -> canvas.showNotice(notice)));
    layOut();
  }

  void show() {
    refresh();
    frame.setLocationRelativeTo(null);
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
    below.setBorder(BorderFactory.createMatteBorder(1, 0, 0, 0, Theme.LINE));
    JPanel middle = new JPanel(new BorderLayout());
    middle.add(canvas);
    middle.add(below, BorderLayout.SOUTH);
    frame.add(toolbar.component(), BorderLayout.NORTH);
    frame.add(middle);
    frame.add(settings.component(), BorderLayout.EAST);
    frame.setIconImages(Theme.windowIcons());
    Geometry picture = Geometry.of(input.info().format(), input.info());
    // Room for the picture at a whole zoom, so that the first view is a sharp one.
    double scale = frame.getGraphicsConfiguration().getDefaultTransform().getScaleX();
    double zoom = Math.max(1, Math.floor(Theme.px(760) * scale / picture.displayWidth()));
    double tallest = Math.max(1, Math.floor(Theme.px(620) * scale / picture.displayHeight()));
    double units = Math.min(zoom, tallest) / scale;
    canvas.setPreferredSize(
        new Dimension(
            Math.max(Theme.px(720), (int) Math.ceil(picture.displayWidth() * units)),
            Math.max(Theme.px(400), (int) Math.ceil(picture.displayHeight() * units))));
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    frame.addNotify();
    Dimension wanted = frame.getPreferredSize();
    frame.setSize(Math.min(screen.width, wanted.width), Math.min(screen.height, wanted.height));
    frame.setMinimumSize(
        new Dimension(
            Math.min(screen.width, toolbar.component().getPreferredSize().width),
            Math.min(screen.height, Theme.px(400))));
  }

  private void bindPlayer() {
    commands.on(Command.PLAY, this::togglePlay);
    commands.on(Command.STEP, () -> session.player().step());
    commands.on(Command.STEP_BACK, () -> session.player().stepBack());
    commands.on(Command.FORWARD, () -> skip(SKIP_SECONDS));
    commands.on(Command.BACKWARD, () -> skip(-SKIP_SECONDS));
    commands.on(Command.RESTART, () -> session.player().seek(0));
    commands.on(Command.LOOP, () -> session.player().toggleLoop());
  }

  private void togglePlay() {
    PlayerStatus status = session.player().status();
    if (status.info().live() && (status.state() == State.ENDED || status.state() == State.FAILED)) {
      session.open(status.source());
    } else {
      session.player().togglePlay();
    }
  }

  private void skip(int seconds) {
    session.player().seek(session.player().status().seconds() + seconds);
  }

  private void togglePanels() {
    boolean visible = !plots.component().isVisible();
    for (JComponent panel : List.of(plots.component(), settings.component())) {
      panel.setVisible(visible);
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
    MediaInput now = session.player().status().input();
    if (!now.equals(input)) {
      input = now;
      plots.clear();
      session.counter().restartPlots();
      navigator.fit();
    }
    if (ticks++ % TICKS_PER_PLOT == 0) {
      double frameMillis = input.info().still() ? 0 : 1000 / input.info().frameRate().value();
      session.counter().take().ifPresent(reading -> plots.add(reading, frameMillis));
    }
    refresh();
  }

  private void refresh() {
    PlayerStatus status = session.player().status();
    Scene scene = canvas.scene();
    String title = Text.printable(status.input().name()) + " - Quell";
    if (!title.equals(frame.getTitle())) {
      frame.setTitle(title);
    }
    ViewState view = navigator.view();
    toolbar.show(view.mode(), scene == null ? 1 : view.scale(scene.geometry()), status);
    transport.show(status, scene == null ? "" : scene.method());
    if (status.state() == State.FAILED) {
      canvas.holdNotice();
    }
  }
}
