package dev.quell.scan.matrix;

import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import java.util.Arrays;

/** Modules that a format fixes as ink or paper, to be sought in an image. */
final class KnownModules {
  private float[] places = new float[64];
  private boolean[] inked = new boolean[32];
  private int count;

  void add(double x, double y, boolean ink) {
    if (count == inked.length) {
      places = Arrays.copyOf(places, 4 * count);
      inked = Arrays.copyOf(inked, 2 * count);
    }
    places[2 * count] = (float) x;
    places[2 * count + 1] = (float) y;
    inked[count++] = ink;
  }

  /** The correlation with the image, from -1 to 1, if the places are a grid's. */
  double match(SamplingGrid grid, boolean darkInk) {
    return correlation(grid.levelsAt(Arrays.copyOf(places, 2 * count)), darkInk);
  }

  /** The same, if the places are counted from the centre of some rings. */
  double match(GrayImage image, Bullseye axes, boolean darkInk) {
    float[] levels = new float[count];
    for (int i = 0; i < count; i++) {
      Point place = axes.at(places[2 * i], places[2 * i + 1]);
      levels[i] = image.at(place.x(), place.y());
    }
    return correlation(levels, darkInk);
  }

  private double correlation(float[] levels, boolean darkInk) {
    double sum = 0;
    double squares = 0;
    double onInk = 0;
    double inks = 0;
    for (int i = 0; i < count; i++) {
      sum += levels[i];
      squares += (double) levels[i] * levels[i];
      onInk += inked[i] ? levels[i] : 0;
      inks += inked[i] ? 1 : 0;
    }
    double spread = (squares - sum * sum / count + 1) * (inks - inks * inks / count);
    return (darkInk ? -1 : 1) * (onInk - sum * inks / count) / Math.sqrt(spread);
  }
}
