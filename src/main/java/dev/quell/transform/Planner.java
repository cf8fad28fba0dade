package dev.quell.transform;

import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects the bands of a frame, one window at a time. */
final class Planner {
  private final PeriodicGrid grid;
  private final Workers workers;
  private final Spectrum spectrum;
  private final FrequencyWindow window = new FrequencyWindow();
  private final Map<Integer, Fft> ffts = new HashMap<>();
  private final List<Subband> bands = new ArrayList<>();

  Planner(PeriodicGrid grid, Workers workers) {
    this.grid = grid;
    this.workers = workers;
    spectrum = new Spectrum(grid, workers);
  }

  PeriodicGrid grid() {
    return grid;
  }

  Spectrum spectrum() {
    return spectrum;
  }

  Fft fft(int length) {
    return ffts.computeIfAbsent(length, Fft::of);
  }

  /** The window that is being drawn. */
  FrequencyWindow window() {
    return window;
  }

  /** Makes a band of the window, and empties it. */
  void finishBand(Subband.Shape shape) {
    bands.add(new Subband(shape, window, this));
    window.clear();
  }

  TightFrame frame() {
    return new TightFrame(grid, spectrum, bands, workers);
  }
}
