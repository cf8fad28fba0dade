package dev.quell.method.diffusion;

import dev.quell.image.Plane;
import java.util.function.BiFunction;

/**
 * Smooths a large plane in overlapping windows of one size, so that memory stays bounded.
 *
 * <p>Diffusion is local, so the margins are simply cut off. The texture method's atoms reach across
 * a tile, so its tiles must fade into each other instead.
 */
final class TiledSolver implements PlaneSolver {
  /** Diffusion reaches about √time pixels, which is under 10 for any time that a search finds. */
  private static final int MARGIN = 64;

  private final Axis across;
  private final Axis down;
  private final PlaneSolver inner;
  private final Plane noisyWindow;
  private final Plane resultWindow;

  /** Equal windows along a line. Window n gives the samples from keep(n) up to keep(n + 1). */
  private record Axis(int length, int count, int window) {
    static Axis of(int length, int maxWindow) {
      int inside = length - 2 * MARGIN;
      int count = length <= maxWindow ? 1 : ceilDiv(inside, maxWindow - 2 * MARGIN);
      return new Axis(length, count, count == 1 ? length : ceilDiv(inside, count) + 2 * MARGIN);
    }

    int start(int n) {
      return Math.min(length - window, n * (window - 2 * MARGIN));
    }

    int keep(int n) {
      return n == 0 ? 0 : n == count ? length : start(n) + MARGIN;
    }

    private static int ceilDiv(int a, int b) {
      return (a + b - 1) / b;
    }
  }

  TiledSolver(
      int width, int height, int maxSide, BiFunction<Integer, Integer, PlaneSolver> forSize) {
    across = Axis.of(width, maxSide);
    down = Axis.of(height, maxSide);
    inner = forSize.apply(across.window(), down.window());
    noisyWindow = new Plane(across.window(), down.window());
    resultWindow = new Plane(across.window(), down.window());
  }

  @Override
  public Effort smooth(Plane noisy, Tuning tuning, double tolerance, boolean warm, Plane result) {
    Effort effort = Effort.NONE;
    for (int row = 0; row < down.count(); row++) {
      for (int column = 0; column < across.count(); column++) {
        load(noisy, column, row, noisyWindow);
        if (warm) {
          load(result, column, row, resultWindow);
        }
        effort = effort.beside(inner.smooth(noisyWindow, tuning, tolerance, warm, resultWindow));
        store(column, row, result);
      }
    }
    return effort;
  }

  private void load(Plane whole, int column, int row, Plane window) {
    for (int y = 0; y < window.height(); y++) {
      int from = (down.start(row) + y) * whole.width() + across.start(column);
      System.arraycopy(whole.data(), from, window.data(), y * window.width(), window.width());
    }
  }

  private void store(int column, int row, Plane whole) {
    int left = across.keep(column);
    int count = across.keep(column + 1) - left;
    for (int y = down.keep(row); y < down.keep(row + 1); y++) {
      int from = (y - down.start(row)) * across.window() + left - across.start(column);
      System.arraycopy(resultWindow.data(), from, whole.data(), y * whole.width() + left, count);
    }
  }
}
