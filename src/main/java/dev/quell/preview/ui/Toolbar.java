package dev.quell.preview.ui;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.SystemInfo;
import dev.quell.preview.playback.PlayerStatus;
import dev.quell.preview.render.ViewMode;
import java.awt.Dimension;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.swing.AbstractButton;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JToolBar;
import javax.swing.SwingConstants;

/** The top row: where frames come from, how they are shown, and what is kept. */
public final class Toolbar {
  private final JToolBar bar = new JToolBar();
  private final Map<ViewMode, AbstractButton> modes = new EnumMap<>(ViewMode.class);
  private final JLabel zoom = Theme.label(Theme.MUTED);
  private final AbstractButton camera;
  private final AbstractButton record;
  private final AbstractButton export;
  private final AbstractButton send;
  private final List<AbstractButton> needInput = new ArrayList<>();

  public Toolbar(Commands commands) {
    camera = commands.button(Command.CAMERA, "Camera", Glyph.CAMERA);
    record = commands.button(Command.RECORD, "Record", Glyph.RECORD);
    send = Theme.primary(commands.wire(new JButton("", Glyph.SEND), Command.SEND));
    send.setMargin(new Insets(5, 12, 5, 14));
    export = Theme.primary(commands.wire(new JButton("Export…", Glyph.EXPORT), Command.EXPORT));
    export.setMargin(new Insets(5, 12, 5, 14));
    bar.add(commands.button(Command.OPEN, "Open", Glyph.OPEN));
    bar.add(camera);
    bar.add(Box.createHorizontalGlue());
    for (ViewMode mode : ViewMode.values()) {
      AbstractButton button =
          commands.toggle(Command.showing(mode), Command.showing(mode).label(), null);
      button.putClientProperty(
          FlatClientProperties.STYLE,
          "toolbar.selectedBackground: fade($Component.accentColor, 18%);"
              + "toolbar.selectedForeground: $Component.accentColor");
      modes.put(mode, button);
      addForInput(button);
    }
    bar.addSeparator();
    addForInput(commands.button(Command.FIT, "Fit", null));
    addForInput(commands.button(Command.REAL_PIXELS, "1:1", null));
    zoom.setName("zoom");
    zoom.setHorizontalAlignment(SwingConstants.CENTER);
    zoom.setPreferredSize(new Dimension(Theme.px(50), Theme.px(20)));
    zoom.setMaximumSize(zoom.getPreferredSize());
    bar.add(zoom);
    bar.add(Box.createHorizontalGlue());
    addForInput(commands.button(Command.SNAPSHOT, "Snapshot", Glyph.SNAPSHOT));
    bar.add(record);
    bar.add(commands.button(Command.KEYS, "", Glyph.KEYS));
    // A button that lies right on a toolbar is drawn flat.
    Box end = Box.createHorizontalBox();
    end.add(Box.createHorizontalStrut(Theme.px(6)));
    end.add(export);
    end.add(send);
    bar.add(end);
    bar.setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(0, 0, 1, 0, Theme.LINE), Theme.padding(5, 8)));
  }

  public JComponent component() {
    return bar;
  }

  public JComponent cameraButton() {
    return camera;
  }

  /** The width at which the buttons fit, whichever of them are showing. */
  public int leastWidth() {
    AbstractButton regions = Objects.requireNonNull(modes.get(ViewMode.REGIONS));
    return bar.getPreferredSize().width
        + (regions.isVisible() ? 0 : regions.getPreferredSize().width)
        + (send.isVisible() ? 0 : send.getPreferredSize().width - export.getPreferredSize().width);
  }

  public JComponent sendButton() {
    return send;
  }

  /** Shows the view, with the zoom in force. Regions are for those who have opened Advanced. */
  public void showView(ViewMode chosen, double scale, boolean advanced) {
    modes.forEach(
        (mode, button) -> {
          button.setSelected(mode == chosen && button.isEnabled());
          button.setVisible(mode != ViewMode.REGIONS || mode == chosen || advanced);
        });
    zoom.setText(export.isEnabled() ? Math.round(100 * scale) + "%" : "");
  }

  /** The status is empty while there is no input. */
  public void showInput(Optional<PlayerStatus> status) {
    boolean recording = status.filter(PlayerStatus::recording).isPresent();
    needInput.forEach(button -> button.setEnabled(status.isPresent()));
    record.setText(recording ? "Stop" : "Record");
    record.setIcon(recording ? Glyph.STOP : Glyph.RECORD);
    record.setSelected(recording);
    record.setEnabled(status.filter(now -> !now.info().still()).isPresent());
    export.setEnabled(status.isPresent());
    boolean live = status.filter(now -> now.info().live()).isPresent();
    boolean sending = status.filter(PlayerStatus::sending).isPresent();
    export.setVisible(!live && !sending);
    send.setVisible(sending || (live && SystemInfo.isLinux));
    send.setText(sending ? "Stop sending" : "Use in a call");
  }

  private void addForInput(AbstractButton button) {
    needInput.add(button);
    bar.add(button);
  }
}
