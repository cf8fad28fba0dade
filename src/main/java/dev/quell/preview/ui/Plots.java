package dev.quell.preview.ui;

import dev.quell.preview.playback.DisplayCounter;
import java.awt.GridLayout;
import java.util.List;
import java.util.Locale;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JPanel;

/** The row of plots. Dashed lines mark the time of one frame. */
public final class Plots {
  private final JPanel panel = new JPanel(new GridLayout(1, 0, Theme.px(8), 0));
  private final Plot noise =
      new Plot("Noise", "The noise's standard deviation, on the 0-255 scale", Theme.ACCENT);
  private final Plot time =
      new Plot("Per frame", "The mean time to denoise a frame; dashed is real time", Theme.BLUE);
  private final Plot latency =
      new Plot(
          "Latency", "The worst time from capture to screen; dashed is one frame", Theme.AMBER);
  private final Plot drops = new Plot("Dropped", "Frames that never reached the screen", Theme.RED);

  public Plots() {
    all().forEach(panel::add);
    panel.setBorder(BorderFactory.createEmptyBorder(0, Theme.px(10), Theme.px(10), Theme.px(10)));
  }

  public JComponent component() {
    return panel;
  }

  public void add(DisplayCounter.Reading reading, double frameMillis) {
    double sigma = reading.report().sigma();
    noise.add(sigma, String.format(Locale.ROOT, "σ %.1f", sigma), 0);
    time.add(reading.denoiseMillis(), millis(reading.denoiseMillis()), frameMillis);
    if (reading.latencyMillis() > 0) {
      latency.add(reading.latencyMillis(), millis(reading.latencyMillis()), frameMillis);
    }
    drops.add(reading.dropped(), Long.toString(reading.droppedInAll()), 0);
  }

  public void clear() {
    all().forEach(Plot::clear);
  }

  private List<Plot> all() {
    return List.of(noise, time, latency, drops);
  }

  private static String millis(double value) {
    return String.format(Locale.ROOT, value < 10 ? "%.1f ms" : "%.0f ms", value);
  }
}
