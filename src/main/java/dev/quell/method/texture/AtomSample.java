package dev.quell.method.texture;

import dev.quell.image.Plane;
import dev.quell.support.Workers;
import dev.quell.transform.TightFrame;
import dev.quell.transform.WaveAtoms;
import java.util.ArrayList;
import java.util.List;

/** Up to four windows on a plane, each with its complex wave-atom coefficients. */
record AtomSample(TightFrame frame, List<AtomSample.View> views) {
  private static final int SIDE = 256;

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

  static AtomSample of(Plane plane, Workers workers) {
    int width = Math.min(SIDE, plane.width());
    int height = Math.min(SIDE, plane.height());
    TightFrame frame = WaveAtoms.planComplex(width, height, workers);
    List<View> views = new ArrayList<>();
    for (int top : origins(plane.height())) {
      for (int left : origins(plane.width())) {
        Plane window = new Plane(width, height);
        TiledFilter.cut(plane, left, top, window);
        views.add(new View(window, frame));
      }
    }
    return new AtomSample(frame, views);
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
