package dev.quell.preview.ui;

import com.formdev.flatlaf.FlatClientProperties;
import dev.quell.preview.playback.PlayerStatus;
import dev.quell.preview.render.ViewMode;
import java.awt.Dimension;
import java.util.EnumMap;
import java.util.Map;
import javax.swing.AbstractButton;
import javax.swing.BorderFactory;
import javax.swing.Box;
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

  public Toolbar(Commands commands) {
    camera = commands.button(Command.CAMERA, "Camera", Glyph.CAMERA);
    record = commands.button(Command.RECORD, "Record", Glyph.RECORD);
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
      bar.add(button);
    }
    bar.addSeparator();
    bar.add(commands.button(Command.FIT, "Fit", null));
    bar.add(commands.button(Command.REAL_PIXELS, "1:1", null));
    zoom.setName("zoom");
    zoom.setHorizontalAlignment(SwingConstants.CENTER);
    zoom.setPreferredSize(new Dimension(Theme.px(50), Theme.px(20)));
    zoom.setMaximumSize(zoom.getPreferredSize());
    bar.add(zoom);
    bar.add(Box.createHorizontalGlue());
    bar.add(commands.button(Command.SNAPSHOT, "Snapshot", Glyph.SNAPSHOT));
    bar.add(record);
    bar.add(commands.button(Command.KEYS, "", Glyph.KEYS));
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

  public void show(ViewMode chosen, double scale, PlayerStatus status) {
    modes.forEach((mode, button) -> button.setSelected(mode == chosen));
    zoom.setText(Math.round(100 * scale) + "%");
    record.setText(status.recording() ? "Stop" : "Record");
    record.setIcon(status.recording() ? Glyph.STOP : Glyph.RECORD);
    record.setSelected(status.recording());
    record.setEnabled(!status.info().still());
  }
}
