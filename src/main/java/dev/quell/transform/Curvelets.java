package dev.quell.transform;

import dev.quell.support.Workers;

/**
 * Second-generation curvelets by wrapping (Candès, Demanet, Donoho and Ying, "Fast discrete
 * curvelet transforms"). Square rings an octave wide are cut into wedges of equal steps in slope.
 * The number of wedges doubles every second ring, so an atom's width goes as the square of its
 * length.
 *
 * <p>A real picture has conjugate coefficients in opposite wedges, so only half of the wedges are
 * bands. They are complex, and weighted to hold the energy of both.
 */
public final class Curvelets {
  /** Rings around the lowpass. Like the wedges, they are fixed in pixels, whatever the size. */
  private static final int RINGS = 4;

  /** Wedges in each quarter of the innermost ring. */
  private static final int FIRST_WEDGES = 4;

  /** How far a ring's edge reaches to each side, as a share of its frequency: the most it can. */
  private static final double OVERLAP = 1.0 / 3;

  /**
   * The same at the Nyquist frequency, where the full reach costs half as much again for 0.1 dB.
   */
  private static final double NYQUIST_OVERLAP = 0.1;

  private final Planner planner;

  private Curvelets(Planner planner) {
    this.planner = planner;
  }

  /** Plans the transform of pictures of one size. */
  public static TightFrame plan(int width, int height, Workers workers) {
    Planner planner = new Planner(new PeriodicGrid(width, height), workers);
    Curvelets curvelets = new Curvelets(planner);
    curvelets.addLowpass();
    for (int ring = 1; ring <= RINGS; ring++) {
      curvelets.addCone(ring, false);
      curvelets.addCone(ring, true);
    }
    return planner.frame();
  }

  /**
   * The window along one axis that passes everything up to a ring, by frequency from 0. The last
   * one falls off about the Nyquist frequency, where it and its alias make up for each other.
   */
  private static double[] lowpass(int ring, int length) {
    double middle = Math.scalb(0.5 * length, ring - RINGS);
    double radius = middle * (ring == RINGS ? NYQUIST_OVERLAP : OVERLAP);
    double[] window = new double[(int) Math.ceil(middle + radius)];
    for (int k = 0; k < window.length; k++) {
      window[k] = FrequencyWindow.fall((k - middle + radius) / (2 * radius));
    }
    return window;
  }

  private static double valueAt(double[] window, int frequency) {
    return Math.abs(frequency) < window.length ? window[Math.abs(frequency)] : 0;
  }

  private void addLowpass() {
    double[] across = lowpass(0, planner.grid().width());
    double[] down = lowpass(0, planner.grid().height());
    for (int kx = 1 - across.length; kx < across.length; kx++) {
      for (int ky = 1 - down.length; ky < down.length; ky++) {
        planner.window().add(kx, ky, valueAt(across, kx) * valueAt(down, ky), 0);
      }
    }
    int columns = Fft.fastLength(2 * across.length - 1);
    int rows = Fft.fastLength(2 * down.length - 1);
    planner.finishBand(new Subband.Shape(0, 0, columns, rows, false));
  }

  private void addCone(int ring, boolean vertical) {
    Cone cone = new Cone(ring, vertical);
    int wedges = FIRST_WEDGES << ((ring - 1) / 2);
    double step = 2.0 / wedges;
    for (int wedge = 0; wedge < wedges; wedge++) {
      cone.addWedge(-1 + (wedge + 0.5) * step, step);
    }
  }

  /** The slope within the cone, continued past a diagonal as the next cone counts it. */
  private static double bearingOf(double slope) {
    return Math.abs(slope) <= 1 ? slope : Math.copySign(2, slope) - 1 / slope;
  }

  private static double slopeOf(double bearing) {
    return Math.abs(bearing) <= 1 ? bearing : 1 / (Math.copySign(2, bearing) - bearing);
  }

  /** The quarter of a ring about one axis. Its lines cross that axis. */
  private final class Cone {
    private final int ring;
    private final boolean vertical;
    private final double aspect;
    private final double[] outerAlong;
    private final double[] outerAside;
    private final double[] innerAlong;
    private final double[] innerAside;

    Cone(int ring, boolean vertical) {
      this.ring = ring;
      this.vertical = vertical;
      int along = vertical ? planner.grid().height() : planner.grid().width();
      int aside = vertical ? planner.grid().width() : planner.grid().height();
      aspect = (double) aside / along;
      outerAlong = lowpass(ring, along);
      outerAside = lowpass(ring, aside);
      innerAlong = lowpass(ring - 1, along);
      innerAside = lowpass(ring - 1, aside);
    }

    /** Adds the wedge at a bearing, which reaches to the middles of its neighbours. */
    void addWedge(double bearing, double step) {
      int lines = 0;
      int widest = 0;
      for (int line = 1; line < outerAlong.length; line++) {
        widest = Math.max(widest, addLine(line, bearing, step));
        lines += widest > 0 ? 1 : 0;
      }
      // The wedge is sheared, but no line is wider than the rectangle, so none folds onto itself.
      int along = Fft.fastLength(lines);
      int aside = Fft.fastLength(widest);
      planner.finishBand(
          vertical
              ? new Subband.Shape(ring, Math.atan2(1, bearing), aside, along, true)
              : new Subband.Shape(ring, Math.atan2(bearing, 1), along, aside, true));
    }

    /** Draws one line of a wedge, and returns its extent. */
    private int addLine(int line, double bearing, double step) {
      double unitSlope = line * aspect;
      int from = (int) Math.floor(unitSlope * slopeOf(bearing - step)) + 1;
      int to = (int) Math.ceil(unitSlope * slopeOf(bearing + step));
      int first = to;
      int last = from - 1;
      for (int k = from; k < to; k++) {
        double outer = outerAlong[line] * valueAt(outerAside, k);
        double inner = valueAt(innerAlong, line) * valueAt(innerAside, k);
        if (outer > inner) {
          double angular =
              FrequencyWindow.fall(Math.abs(bearingOf(k / unitSlope) - bearing) / step);
          double weight = Math.sqrt(2 * (outer * outer - inner * inner)) * angular;
          planner.window().add(vertical ? k : line, vertical ? line : k, weight, 0);
          first = Math.min(first, k);
          last = k;
        }
      }
      return Math.max(0, last - first + 1);
    }
  }
}
