package dev.quell.method.texture;

import dev.quell.image.Plane;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import dev.quell.transform.Curvelets;
import dev.quell.transform.Subband;
import dev.quell.transform.TightFrame;
import dev.quell.transform.WaveAtoms;
import java.util.Optional;

/**
 * The operator T⁻¹θT: transform, shrink, and transform back. Each band's threshold follows the
 * noise's power at that band's frequencies, and the lowpass is left alone.
 */
final class Shrinkage implements TileFilter {
  /** Keeps the Wiener gain defined in a band that has neither signal nor noise. */
  private static final double LEAST_VARIANCE = 1e-12;

  /** The ratio of signal to noise power at which a band counts as half empty. */
  private static final double FAINT_SIGNAL = 0.12;

  private final TightFrame frame;
  private final Rule rule;
  private final Optional<Double> threshold;
  private final float[][] estimate;

  /**
   * A choice of shrinkage.
   *
   * @param threshold in standard deviations of a band's noise; if absent, what suits the band
   */
  record Choice(Transform transform, Rule rule, Optional<Double> threshold) {
    /** Plans it for tiles of one size. */
    TileFilter plan(int width, int height, Workers workers) {
      return switch (transform) {
        case CURVELET -> new Shrinkage(Curvelets.plan(width, height, workers), this);
        case WAVEATOM -> new Shrinkage(WaveAtoms.plan(width, height, workers), this);
        case WAVEATOM_COMPLEX -> new Shrinkage(WaveAtoms.planComplex(width, height, workers), this);
        case NONE -> (noisy, noise, result) -> noisy.copyTo(result);
      };
    }
  }

  private Shrinkage(TightFrame frame, Choice choice) {
    this.frame = frame;
    rule = choice.rule();
    threshold = choice.threshold();
    estimate = rule == Rule.WIENER ? frame.newCoefficients() : new float[0][];
  }

  @Override
  public void apply(Plane noisy, PlaneNoise noise, Plane result) {
    frame.filter(noisy, result, (band, values) -> shrink(band, values, noise));
    if (rule == Rule.WIENER) {
      frame.forward(result, estimate);
      frame.filter(noisy, result, (band, values) -> refine(band, values, noise));
    }
  }

  private boolean shrink(int band, float[] values, PlaneNoise noise) {
    Subband.Shape shape = frame.bands().get(band).shape();
    if (shape.scale() == 0) {
      return true;
    }
    double variance = variance(band, noise);
    double factor =
        threshold.isPresent() ? threshold.get() : suitableThreshold(shape, values, variance);
    float limit = (float) (factor * Math.sqrt(variance));
    return rule.shrink(values, shape.length(), shape.parts(), limit);
  }

  /**
   * In a band with next to no signal, whatever passes is noise and shows as a stray atom. So the
   * threshold rises by up to two thirds as the band's power comes down to that of its noise.
   */
  private double suitableThreshold(Subband.Shape shape, float[] values, double variance) {
    double energy = 0;
    for (int i = 0; i < shape.length(); i++) {
      energy += values[i] * values[i];
    }
    double signalToNoise = Math.max(0, energy / (shape.columns() * shape.rows() * variance) - 1);
    double emptiness = FAINT_SIGNAL / (FAINT_SIGNAL + signalToNoise);
    return rule.threshold(shape.complex()) * (1 + 2 * emptiness / 3);
  }

  private boolean refine(int band, float[] values, PlaneNoise noise) {
    Subband.Shape shape = frame.bands().get(band).shape();
    if (shape.scale() > 0) {
      Rule.wiener(values, estimate[band], shape.parts(), (float) variance(band, noise));
    }
    return true;
  }

  private double variance(int band, PlaneNoise noise) {
    double relative = frame.bands().get(band).noiseVariance(noise::power);
    return Math.max(LEAST_VARIANCE, relative * noise.sigma() * noise.sigma());
  }
}
