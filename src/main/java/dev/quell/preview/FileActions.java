package dev.quell.preview;

import dev.quell.engine.Settings;
import dev.quell.media.camera.Camera;
import dev.quell.preview.playback.Notices;
import dev.quell.preview.render.Compositor;
import dev.quell.preview.ui.Canvas;
import dev.quell.preview.ui.Command;
import dev.quell.preview.ui.Commands;
import dev.quell.preview.ui.Dialogs;
import dev.quell.preview.ui.Exports;
import dev.quell.support.Text;
import java.awt.datatransfer.StringSelection;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import javax.swing.JRadioButtonMenuItem;
import javax.swing.SwingUtilities;

/** The commands that open inputs and save things. */
record FileActions(
    PreviewSession session,
    Preview.Options options,
    Notices notices,
    Canvas canvas,
    Supplier<Settings> settings) {

  void install(Commands commands, JComponent cameraButton) {
    commands.on(
        Command.OPEN, () -> Dialogs.chooseInput(canvas, options.folder()).ifPresent(this::open));
    commands.on(Command.CAMERA, () -> chooseCamera(cameraButton));
    commands.on(Command.RECORD, session::toggleRecording);
    commands.on(
        Command.SNAPSHOT, () -> session.snapshot(frame -> new Compositor().fullSize(frame)));
    commands.on(Command.SNAPSHOT_VIEW, this::snapshotView);
    commands.on(Command.SAVE_CONFIG, this::saveConfig);
    commands.on(Command.COPY_COMMAND, this::copyCommand);
  }

  void open(Path file) {
    notices.hint("Opening " + file.getFileName());
    session.open(file.toAbsolutePath().toString());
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
    String current = session.player().status().source();
    for (Camera camera : cameras) {
      // The source stands first, so that Swing cannot take a camera's name for HTML.
      JMenuItem item =
          new JRadioButtonMenuItem(
              camera.source() + "   " + Text.printable(camera.name()),
              camera.source().equals(current));
      item.addActionListener(
          event -> {
            notices.hint("Opening " + camera.source());
            session.open(camera.source());
          });
      menu.add(item);
    }
    if (button.isShowing()) {
      menu.show(button, 0, button.getHeight());
    }
  }

  private void snapshotView() {
    BufferedImage image = canvas.picture();
    session.snapshot(frame -> image);
  }

  private void saveConfig() {
    Settings chosen = settings.get();
    Dialogs.chooseConfig(canvas, options.folder())
        .ifPresent(
            file ->
                session.inBackground(
                    () -> {
                      Exports.saveConfig(chosen, file, session.player().status().input().files());
                      notices.say("Saved " + file);
                    }));
  }

  private void copyCommand() {
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    String line =
        Exports.commandLine(
            session.player().status(), settings.get(), options.moreArguments(), windows);
    canvas.getToolkit().getSystemClipboard().setContents(new StringSelection(line), null);
    notices.say("Copied: " + line);
  }
}
