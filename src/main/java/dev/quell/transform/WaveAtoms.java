package dev.quell.transform;

import dev.quell.support.Workers;

/**
 * The two-basis frame of Demanet and Ying's wave atoms, as section 3 of Plonka and Ma gives it.
 *
 * <p>Square tiles cover the frequency plane. They double in width as the frequency quadruples, so
 * an atom's wavelength goes as the square of its diameter. Villemoes's wave packets ψ make one
 * orthonormal basis, φ+ = ψ⊗ψ, and their Hilbert transforms another, φ−. Half their difference and
 * half their sum each oscillate in one direction only. These are the two real bands of a tile,
 * which follow each other: twice as many coefficients as samples in all.
 */
public final class WaveAtoms {
  /** The distance between the finest atoms, in samples. It doubles with each coarser scale. */
  private static final int FINEST_SPACING = 8;

  /**
   * The first tile of each scale along an axis, from coarse to fine. Past the first, each is odd.
   */
  private static final int[] FIRST_TILES = {0, 1, 3};

  private WaveAtoms() {}

  /** Plans the transform of pictures of one size. */
  public static TightFrame plan(int width, int height, Workers workers) {
    return build(width, height, false, workers);
  }

  /**
   * Plans the same frame with each atom's partner in quadrature as an imaginary part: four bases in
   * all. A coefficient's magnitude then follows a pattern's envelope, whatever its phase.
   */
  public static TightFrame planComplex(int width, int height, Workers workers) {
    return build(width, height, true, workers);
  }

  private static TightFrame build(int width, int height, boolean complex, Workers workers) {
    Planner planner = new Planner(new PeriodicGrid(width, height), workers);
    for (int level = 0; level < FIRST_TILES.length; level++) {
      int spacing = FINEST_SPACING << (FIRST_TILES.length - 1 - level);
      int end = level + 1 < FIRST_TILES.length ? 2 * FIRST_TILES[level + 1] : spacing;
      for (int mx = 0; mx < end; mx++) {
        for (int my = mx < FIRST_TILES[level] ? FIRST_TILES[level] : 0; my < end; my++) {
          Packet across = new Packet(mx, planner.grid().width() / spacing);
          Packet down = new Packet(my, planner.grid().height() / spacing);
          int scale = mx + my == 0 ? 0 : level + 1;
          addBand(planner, scale, across, down, 1, complex);
          addBand(planner, scale, across, down, -1, complex);
        }
      }
    }
    return planner.frame();
  }

  /** Adds the bump at positive horizontal frequencies and vertical ones of a given sign. */
  private static void addBand(
      Planner planner, int scale, Packet across, Packet down, int sign, boolean complex) {
    double gain = complex ? Math.sqrt(2) : 2;
    for (int i = 0; i < across.re.length; i++) {
      for (int j = 0; j < down.re.length; j++) {
        double re = across.re[i] * down.re[j] - sign * across.im[i] * down.im[j];
        double im = across.im[i] * down.re[j] + sign * across.re[i] * down.im[j];
        planner.window().add(across.first + i, sign * (down.first + j), gain * re, gain * im);
      }
    }
    double direction = Math.atan2(sign * (down.index + 0.5), across.index + 0.5);
    planner.finishBand(
        new Subband.Shape(scale, direction, across.translates, down.translates, complex));
  }

  /** The bump at positive frequencies in the spectrum of the wave packet ψ_m. */
  private static final class Packet {
    final int index;
    final int translates;
    final int first;
    final double[] re;
    final double[] im;

    Packet(int index, int translates) {
      this.index = index;
      this.translates = translates;
      double tile = translates / 2.0;
      first = (int) Math.floor(tile * (index - overlap(index))) + 1;
      int end = (int) Math.ceil(tile * (index + 1 + overlap(index + 1)));
      re = new double[end - first];
      im = new double[end - first];
      for (int k = first; k < end; k++) {
        double tiles = k / tile;
        double bump =
            FrequencyWindow.fall(0.5 + (index - tiles) / (2 * overlap(index)))
                * FrequencyWindow.fall(0.5 + (tiles - index - 1) / (2 * overlap(index + 1)));
        // With α_m and the shift by half a step, the aliases of neighbouring tiles cancel.
        double phase = Math.PI / 2 * (index + 0.5 - tiles);
        re[k - first] = bump * Math.cos(phase);
        im[k - first] = bump * Math.sin(phase);
      }
    }

    /**
     * How far the tiles reach over an edge, in tiles. An odd edge is an even one at the next
     * coarser scale, and has the same reach in both.
     */
    private static double overlap(int edge) {
      return edge % 2 == 0 ? 2.0 / 3 : 1.0 / 3;
    }
  }
}
