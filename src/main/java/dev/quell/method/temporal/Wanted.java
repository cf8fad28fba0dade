package dev.quell.method.temporal;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import java.util.List;

/**
 * What a blend is to give besides the average.
 *
 * @param planes get the denoised picture; there may be fewer than it has, or none, to save the work
 * @param rough whether a hard threshold at full size will do, as it does for finding motion
 */
record Wanted(List<Plane> planes, boolean rough) {
  static final Wanted NOTHING = new Wanted(List.of(), false);

  static Wanted clean(Picture picture) {
    return new Wanted(picture.planes(), false);
  }

  static Wanted roughLuma(Plane luma) {
    return new Wanted(List.of(luma), true);
  }
}
