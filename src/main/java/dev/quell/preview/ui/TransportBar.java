package dev.quell.preview.ui;

import dev.quell.media.model.VideoInfo;
import dev.quell.preview.playback.PlayerStatus;
import dev.quell.preview.playback.PlayerStatus.State;
import dev.quell.support.Times;
import java.awt.Component;
import java.awt.Dimension;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import javax.swing.AbstractButton;
import javax.swing.Box;
import javax.swing.BoxLayout;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;

/** Play, step and seek, and a line on what is playing. */
public final class TransportBar {
  private static final int POSITIONS = 10_000;

  private final JPanel panel = new JPanel();
  private final AbstractButton play;
  private final AbstractButton back;
  private final AbstractButton step;
  private final AbstractButton loop;
  private final JSlider position = new JSlider(0, POSITIONS, 0);
  private final JLabel time = Theme.label(Theme.TEXT);
  private final JLabel details = Theme.label(Theme.MUTED);
  private final Component spacer = Box.createHorizontalGlue();
  private double duration;
  private boolean updating;

  public TransportBar(Commands commands, DoubleConsumer onSeek) {
    play = commands.button(Command.PLAY, "", Glyph.PAUSE);
    back = commands.button(Command.STEP_BACK, "", Glyph.BACK);
    step = commands.button(Command.STEP, "", Glyph.STEP);
    loop = commands.toggle(Command.LOOP, "", Glyph.LOOP);
    position.setName("position");
    position.getAccessibleContext().setAccessibleName("Position");
    position.setFocusable(false);
    position.setPreferredSize(new Dimension(Theme.px(80), position.getPreferredSize().height));
    position.addChangeListener(
        event -> {
          if (!updating) {
            onSeek.accept(duration * position.getValue() / POSITIONS);
          }
        });
    time.setBorder(Theme.padding(0, 8));
    details.setBorder(Theme.padding(0, 8));
    panel.setLayout(new BoxLayout(panel, BoxLayout.X_AXIS));
    List.of(back, play, step, loop, time, position, spacer, details).forEach(panel::add);
    panel.setBorder(Theme.padding(6, 8));
  }

  public JComponent component() {
    return panel;
  }

  /** {@code method} is the one that really ran, or empty if none is to be named. */
  public void show(PlayerStatus status, String method) {
    VideoInfo info = status.info();
    boolean seekable = PlayerStatus.seekable(info);
    boolean more = status.state() == State.PLAYING || status.state() == State.PAUSED;
    duration = info.duration().orElse(0);
    play.setIcon(status.state() == State.PLAYING && !info.still() ? Glyph.PAUSE : Glyph.PLAY);
    play.setEnabled(!info.still() && (more || seekable || info.live()));
    step.setEnabled(!info.still() && more);
    back.setEnabled(seekable);
    loop.setEnabled(seekable);
    loop.setSelected(status.looping());
    position.setVisible(seekable);
    spacer.setVisible(!seekable);
    if (seekable && !position.getValueIsAdjusting()) {
      updating = true;
      double fraction = status.state() == State.ENDED ? 1 : status.seconds() / duration;
      position.setValue((int) (POSITIONS * fraction));
      updating = false;
    }
    time.setText(timeOf(status));
    String doing = status.busy() ? "working…" : status.steppedDown() ? "reduced quality" : method;
    details.setForeground(status.steppedDown() ? Theme.AMBER : Theme.MUTED);
    String rate = String.format(Locale.ROOT, "%.2f", info.frameRate().value());
    details.setText(
        info.format().width()
            + "×"
            + info.format().height()
            + (info.still() ? "" : "  ·  " + rate.replaceAll("\\.?0+$", "") + " fps")
            + (doing.isEmpty() ? "" : "  ·  " + doing));
  }

  private String timeOf(PlayerStatus status) {
    if (status.info().still()) {
      return "Still";
    } else if (status.info().live()) {
      return switch (status.state()) {
        case PLAYING -> "Live  " + Times.clock(status.seconds());
        case PAUSED -> "Paused";
        case ENDED, FAILED -> "Stopped";
      };
    }
    double now = status.state() == State.ENDED && duration > 0 ? duration : status.seconds();
    return Times.clock(now) + (duration > 0 ? " / " + Times.clock(duration) : "");
  }
}
