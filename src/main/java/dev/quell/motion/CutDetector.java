package dev.quell.motion;

import dev.quell.image.Border;
import dev.quell.image.Plane;

/**
 * Tells a cut from motion: after a cut, even the best match leaves most of a block's contrast
 * unexplained. Means are left out, so a fade or a change of exposure is no cut.
 *
 * <p>It needs a motion field. Methods that follow no motion have cheaper tests of their own.
 */
final class CutDetector {
  /** Unrelated pictures leave 0.7 or more, since the search fits a little by chance. */
  private static final double UNEXPLAINED = 0.55;

  private CutDetector() {}

  static boolean isCut(Plane current, Plane previous, MotionField motion, float noiseVariance) {
    double unexplained = 0;
    double evidence = 0;
    double faint = 4 * noiseVariance + 4;
    for (int row = 0; row < motion.rows; row++) {
      for (int column = 0; column < motion.columns; column++) {
        int block = row * motion.columns + column;
        int shiftX = Math.round(motion.dx[block]);
        int shiftY = Math.round(motion.dy[block]);
        double count = 0;
        double sumA = 0;
        double sumB = 0;
        double squares = 0;
        double products = 0;
        for (int y = row * motion.spacing;
            y < Math.min(current.height(), (row + 1) * motion.spacing);
            y++) {
          for (int x = column * motion.spacing;
              x < Math.min(current.width(), (column + 1) * motion.spacing);
              x++) {
            double a = current.get(x, y);
            double b =
                previous.get(
                    Border.clamp(x + shiftX, current.width()),
                    Border.clamp(y + shiftY, current.height()));
            count++;
            sumA += a;
            sumB += b;
            squares += a * a + b * b;
            products += a * b;
          }
        }
        double contrast = (squares - (sumA * sumA + sumB * sumB) / count) / count - noiseVariance;
        double shared = 2 * (products - sumA * sumB / count) / count;
        if (contrast > 0) {
          // The weight is near 0 for a block with no more contrast than noise, and at most 1.
          double weight = contrast * contrast / (contrast * contrast + faint * faint);
          unexplained += weight * Math.max(0, Math.min(1, 1 - shared / contrast));
          evidence += weight;
        }
      }
    }

    return evidence > 0.05 * motion.dx.length && unexplained > UNEXPLAINED * evidence;
  }
}
