package dev.quell.method.texture;

import dev.quell.image.Plane;
import dev.quell.support.Workers;
import dev.quell.transform.TightFrame;
import dev.quell.transform.WaveAtoms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** Up to four windows on a plane, each with its complex wave-atom coefficients. */
record AtomSample(TightFrame frame, List<AtomSample.View> views) {
  private static final int SIDE = 256;

  /** A still is surveyed for its noise, and then again for the choice of a method. */
  private static final Map<Plane, AtomSample> KEPT =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** One window's samples and coefficients. */
  static final class View {
    final Plane samples;
    final float[][] coefficients;

    private View(Plane samples, TightFrame frame) {
      this.samples = samples;
      coefficients = frame.newCoefficients();
      frame.forward(samples, coefficients);
    }
  }

  /** Samples a plane, and keeps the result for one {@link #take} while the plane lives. */
  static AtomSample keep(Plane plane, Workers workers) {
    AtomSample sample = take(plane, workers);
    KEPT.put(plane, sample);
    return sample;
  }

  /** Samples a plane, unless a sample of it was kept and its windows have not changed since. */
  static AtomSample take(Plane plane, Workers workers) {
    List<Plane> windows = windows(plane);
    AtomSample kept = KEPT.remove(plane);
    if (kept != null && kept.isOf(windows)) {
      return kept;
    }
    Plane first = windows.get(0);
    TightFrame frame = WaveAtoms.planComplex(first.width(), first.height(), workers);
    return new AtomSample(frame, windows.stream().map(each -> new View(each, frame)).toList());
  }

  private boolean isOf(List<Plane> windows) {
    for (int i = 0; i < windows.size(); i++) {
      if (!Arrays.equals(windows.get(i).data(), views.get(i).samples.data())) {
        return false;
      }
    }
    return true;
  }

  private static List<Plane> windows(Plane plane) {
    List<Plane> windows = new ArrayList<>();
    for (int top : origins(plane.height())) {
      for (int left : origins(plane.width())) {
        Plane window = new Plane(Math.min(SIDE, plane.width()), Math.min(SIDE, plane.height()));
        TiledFilter.cut(plane, left, top, window);
        windows.add(window);
      }
    }
    return windows;
  }

  /** Where the windows start along an axis: in its middle, or in the middles of its halves. */
  private static int[] origins(int length) {
    if (length < SIDE * 3 / 2) {
      return new int[] {Math.max(0, (length - SIDE) / 2)};
    }
    int first = Math.max(0, (length / 2 - SIDE) / 2);
    return new int[] {first, length - SIDE - first};
  }
}
