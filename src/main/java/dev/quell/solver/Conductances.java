package dev.quell.solver;

import dev.quell.image.Plane;

/**
 * The diffusivity c on the links between neighbouring pixels. None is negative, and a link that
 * would leave the picture is 0, so nothing flows through the border.
 *
 * @param east at (x, y), the link to (x + 1, y)
 * @param south at (x, y), the link to (x, y + 1)
 */
public record Conductances(Plane east, Plane south) {
  public static Conductances allocate(int width, int height) {
    return new Conductances(new Plane(width, height), new Plane(width, height));
  }

  public int width() {
    return east.width();
  }

  public int height() {
    return east.height();
  }
}
