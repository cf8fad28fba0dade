package dev.quell.preview;

import dev.quell.engine.Settings;
import dev.quell.job.Config;
import dev.quell.media.camera.Camera;
import dev.quell.media.file.FileKinds;
import dev.quell.preview.export.ExportSource;
import dev.quell.preview.playback.LoopbackDevice;
import dev.quell.preview.playback.Notices;
import dev.quell.preview.playback.Player;
import dev.quell.preview.playback.PlayerStatus;
import dev.quell.preview.render.Compositor;
import dev.quell.preview.ui.Canvas;
import dev.quell.preview.ui.Command;
import dev.quell.preview.ui.Commands;
import dev.quell.preview.ui.Dialogs;
import dev.quell.preview.ui.SavedFiles;
import dev.quell.preview.ui.SettingsPanel;
import dev.quell.preview.ui.Toolbar;
import dev.quell.support.Text;
import java.awt.datatransfer.StringSelection;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import javax.swing.JRadioButtonMenuItem;
import javax.swing.SwingUtilities;

/** The commands that open inputs, and save or send things. */
record FileActions(
    PreviewSession session,
    Preview.Options options,
    Notices notices,
    Canvas canvas,
    SettingsPanel panel,
    ExportActions exports) {
  private static final String NO_VIRTUAL_CAMERA =
      "this needs a virtual camera, and there is none. On Linux, install the package"
          + " v4l2loopback-dkms, and then run: sudo modprobe v4l2loopback card_label=Quell"
          + " exclusive_caps=1";

  void install(Commands commands, Toolbar toolbar) {
    commands.on(Command.OPEN, this::chooseInputs);
    commands.on(Command.EXPORT, exports::offer);
    commands.on(Command.CAMERA, () -> chooseCamera(toolbar.cameraButton()));
    commands.on(
        Command.SEND, () -> session.tell(player -> toggleSending(player, toolbar.sendButton())));
    commands.on(Command.RECORD, session::toggleRecording);
    commands.on(
        Command.SNAPSHOT, () -> session.snapshot(frame -> new Compositor().fullSize(frame)));
    commands.on(Command.SNAPSHOT_VIEW, this::snapshotView);
    commands.on(
        Command.LOAD_CONFIG,
        () -> Dialogs.chooseConfigToLoad(canvas, options.folder()).ifPresent(this::loadConfig));
    commands.on(Command.SAVE_CONFIG, this::saveConfig);
    commands.on(Command.COPY_COMMAND, this::copyCommand);
  }

  /**
   * Plays the first of these files or folders, and keeps the rest for Export. A config is loaded.
   */
  void open(List<Path> chosen) {
    if (chosen.size() == 1 && FileKinds.extension(chosen.get(0).toString()).equals("toml")) {
      loadConfig(chosen.get(0));
      return;
    }
    List<ExportSource> files = ExportSource.within(chosen);
    if (files.isEmpty()) {
      notices.warn("there is no video or picture in " + chosen.get(0));
      return;
    }
    exports.setBatch(files);
    session.open(files.get(0).source());
    if (files.size() > 1) {
      notices.hint("Showing the first of " + files.size() + " files. Export cleans them all.");
    }
  }

  private void chooseInputs() {
    Path folder =
        session
            .status()
            .flatMap(ExportSource::of)
            .flatMap(ExportSource::file)
            .map(Path::getParent)
            .orElse(options.folder());
    List<Path> chosen = Dialogs.chooseInputs(canvas, folder);
    if (!chosen.isEmpty()) {
      open(chosen);
    }
  }

  /** A file with a mistake in it changes nothing. */
  private void loadConfig(Path file) {
    Settings now = panel.settings();
    session.inBackground(
        () -> {
          Config config = Config.read(file);
          Settings read = config.settings().withThreads(now.threads());
          Settings loaded = read.profile().or(now::profile).map(read::withProfile).orElse(read);
          session.setEncoding(config.encoding());
          SwingUtilities.invokeLater(() -> panel.load(loaded));
          notices.say("Loaded " + file);
        });
  }

  private void chooseCamera(JComponent button) {
    notices.hint("Looking for cameras");
    session.inBackground(
        () -> {
          List<Camera> cameras = Camera.list();
          if (cameras.isEmpty()) {
            notices.warn("no camera found; " + Camera.adviceForNone());
          } else {
            SwingUtilities.invokeLater(() -> offer(cameras, button));
          }
        });
  }

  private void offer(List<Camera> cameras, JComponent button) {
    canvas.dismissNotice();
    JPopupMenu menu = new JPopupMenu();
    String current = session.status().map(PlayerStatus::source).orElse("");
    for (Camera camera : cameras) {
      // The source stands first, so that Swing cannot take a camera's name for HTML.
      JMenuItem item =
          new JRadioButtonMenuItem(
              camera.source() + "   " + Text.printable(camera.name()),
              camera.source().equals(current));
      item.addActionListener(event -> session.open(camera.source()));
      menu.add(item);
    }
    if (button.isShowing()) {
      menu.show(button, 0, button.getHeight());
    }
  }

  private void toggleSending(Player player, JComponent button) {
    if (player.status().sending()) {
      player.stopSending();
      return;
    }
    List<LoopbackDevice> devices = options.virtualCameras().get();
    if (devices.isEmpty()) {
      notices.warn(NO_VIRTUAL_CAMERA);
    } else if (devices.size() == 1) {
      player.sendTo(devices.get(0));
    } else {
      JPopupMenu menu = new JPopupMenu();
      for (LoopbackDevice device : devices) {
        menu.add(device.device() + "   " + Text.printable(device.name()))
            .addActionListener(event -> player.sendTo(device));
      }
      JComponent near = button.isShowing() ? button : canvas;
      menu.show(near, 0, button.isShowing() ? button.getHeight() : 0);
    }
  }

  private Config config() {
    return new Config(panel.settings(), session.writing().encoding());
  }

  private void snapshotView() {
    BufferedImage image = canvas.picture();
    session.snapshot(frame -> image);
  }

  private void saveConfig() {
    Config chosen = config();
    List<Path> inputs = session.status().map(now -> now.input().files()).orElse(List.of());
    Dialogs.chooseConfigToSave(canvas, options.folder())
        .ifPresent(
            file ->
                session.inBackground(
                    () -> {
                      SavedFiles.saveConfig(chosen, file, inputs);
                      notices.say("Saved " + file);
                    }));
  }

  private void copyCommand() {
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    boolean sameProfile = panel.settings().profile().equals(options.settings().profile());
    String line =
        SavedFiles.commandLine(
            session.status(), config(), sameProfile ? options.moreArguments() : List.of(), windows);
    canvas.getToolkit().getSystemClipboard().setContents(new StringSelection(line), null);
    notices.say(
        "Copied: " + line + (sameProfile ? "" : "  (add --profile for the loaded profile)"));
  }
}
