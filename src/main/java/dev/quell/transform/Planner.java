package dev.quell.transform;

import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects the bands of a frame, one window at a time. */
final class Planner {
  private final Grid grid;
  private final Workers workers;
  private final Spectrum spectrum;
  private final Window window = new Window();
  private final Map<Integer, Fft> ffts = new HashMap<>();
  private final List<Band> bands = new ArrayList<>();

  Planner(Grid grid, Workers workers) {
    this.grid = grid;
    this.workers = workers;
    spectrum = new Spectrum(grid, workers);
  }

  Grid grid() {
    return grid;
  }

  Spectrum spectrum() {
    return spectrum;
  }

  Fft fft(int length) {
    return ffts.computeIfAbsent(length, Fft::of);
  }

  /** The window that is being drawn. */
  Window window() {
    return window;
  }

  /** Makes a band of the window, and empties it. */
  void finishBand(Band.Shape shape) {
    bands.add(new Band(shape, window, this));
    window.clear();
  }

  TightFrame frame() {
    return new TightFrame(grid, spectrum, bands, workers);
  }
}
