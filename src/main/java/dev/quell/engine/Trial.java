package dev.quell.engine;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.Raster;
import dev.quell.method.Input;
import dev.quell.noise.NoiseProfile;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import java.util.List;
import java.util.Random;

/**
 * Scores methods on the middle of a picture, with no clean copy. Adding fresh noise to the picture
 * and taking the same noise from it, in the right proportions, gives two versions whose noises are
 * independent. A method's distance from the second, when given the first, is its true error plus a
 * constant.
 */
final class Trial {
  /** The fresh noise's share of sigma. Less is truer to the picture, but makes scores less sure. */
  private static final double ADDED = 0.4;

  private static final int LARGEST_SIDE = 384;

  private final Settings settings;
  private final Workers workers;
  private final Input given;
  private final Plane fresh;
  private final Plane heldOut;
  private final Score baseline;

  /**
   * One method's result.
   *
   * @param distance its mean squared error, plus a constant of the trial
   * @param keptNoise the noise variance that it let through, which for a shrinkage filter is near
   *     its whole error
   */
  private record Score(double distance, double keptNoise) {}

  Trial(Input input, Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
    PlaneNoise noise = input.measuredNoise();
    Plane noisier = middle(input.source(0));
    heldOut = noisier.copy();
    fresh = noiseLike(noisier, noise);
    for (int i = 0; i < fresh.data().length; i++) {
      noisier.data()[i] += (float) (fresh.data()[i] * ADDED);
      heldOut.data()[i] -= (float) (fresh.data()[i] / ADDED);
    }
    NoiseProfile raised = new NoiseProfile(List.of(noise.scaled(Math.hypot(1, ADDED))));
    given = new Input(Picture.of(noisier), raised, 1, input.still());
    baseline = score(Methods.FOOTAGE);
  }

  /** By how many decibels a method beats the method for footage. */
  double leadOf(String method) {
    double ratio =
        1 + (score(method).distance() - baseline.distance()) / Math.max(baseline.keptNoise(), 1e-6);
    return -10 * Math.log10(Math.max(ratio, 0.1));
  }

  private Score score(String method) {
    Picture result = given.picture().blank();
    Methods.create(method, settings, workers).denoise(given, result);
    float[] clean = result.luma().data();
    float[] noisier = given.picture().luma().data();
    double distance = 0;
    double removed = 0;
    double added = 0;
    for (int i = 0; i < clean.length; i++) {
      double error = clean[i] - heldOut.data()[i];
      distance += error * error;
      removed += (noisier[i] - clean[i]) * fresh.data()[i];
      added += fresh.data()[i] * fresh.data()[i];
    }
    return new Score(
        distance / clean.length,
        Math.max(0.02 * added, added - removed / ADDED) * (1 + ADDED * ADDED) / clean.length);
  }

  private static Plane middle(Raster plane) {
    Plane crop =
        new Plane(Math.min(LARGEST_SIDE, plane.width()), Math.min(LARGEST_SIDE, plane.height()));
    int left = (plane.width() - crop.width()) / 2;
    int top = (plane.height() - crop.height()) / 2;
    for (int y = 0; y < crop.height(); y++) {
      plane.read(left, top + y, crop.data(), y * crop.width(), crop.width());
    }
    return crop;
  }

  /** Seeded noise of the picture's level, spread to its neighbours as far as the spectrum says. */
  private static Plane noiseLike(Plane picture, PlaneNoise noise) {
    // The filter [s 1 s] on both axes has power (1 + 2s)^4 / (1 + 2s^2)^2 at frequency 0.
    double spread = 0;
    while (spread < 1
        && Math.pow(1 + 2 * spread, 4) / Math.pow(1 + 2 * spread * spread, 2) < noise.power(0, 0)) {
      spread += 0.01;
    }
    int stride = picture.width() + 2;
    float[] white = new float[stride * (picture.height() + 2)];
    Random random = new Random(1);
    for (int i = 0; i < white.length; i++) {
      white[i] = (float) random.nextGaussian();
    }
    Plane result = new Plane(picture.width(), picture.height());
    for (int y = 0; y < result.height(); y++) {
      for (int x = 0; x < result.width(); x++) {
        int at = (y + 1) * stride + x + 1;
        double sides = white[at - 1] + white[at + 1] + white[at - stride] + white[at + stride];
        double corners =
            white[at - stride - 1]
                + white[at - stride + 1]
                + white[at + stride - 1]
                + white[at + stride + 1];
        double unit = (white[at] + spread * (sides + spread * corners)) / (1 + 2 * spread * spread);
        result.set(x, y, (float) (unit * Math.sqrt(noise.varianceAt(picture.get(x, y)))));
      }
    }
    return result;
  }
}
