package dev.quell.preview.ui;

import dev.quell.method.Parameter;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Maps a slider's steps to a parameter's range. A wide range gives more of the track to its low
 * end, where the useful values are, and values come out round enough to type.
 */
record SliderScale(double min, double max, boolean whole) {
  private static final int FINE_STEPS = 200;
  private static final double WIDE = 40;

  static SliderScale of(Parameter<?> parameter) {
    if (parameter instanceof Parameter.Whole whole) {
      return new SliderScale(whole.min(), whole.max(), true);
    }
    Parameter.Real real = (Parameter.Real) parameter;
    return new SliderScale(real.min(), real.max(), false);
  }

  int steps() {
    return countable() ? (int) (max - min) : FINE_STEPS;
  }

  double value(int step) {
    double fraction = (double) step / Math.max(1, steps());
    double exact =
        logarithmic()
            ? min * Math.pow(max / min, fraction)
            : min + (max - min) * Math.pow(fraction, exponent());
    double round =
        whole
            ? Math.rint(exact)
            : BigDecimal.valueOf(exact).round(new MathContext(3)).doubleValue();
    return step == steps() ? max : Math.max(min, Math.min(max, round));
  }

  int step(double value) {
    double fraction =
        logarithmic()
            ? Math.log(value / min) / Math.log(max / min)
            : Math.pow((value - min) / (max - min), 1 / exponent());
    return (int) Math.round(fraction * steps());
  }

  private boolean countable() {
    return whole && max - min <= FINE_STEPS;
  }

  private boolean logarithmic() {
    return !countable() && min > 0 && max / min >= WIDE;
  }

  private double exponent() {
    return !countable() && min >= 0 && max - min >= WIDE ? 3 : 1;
  }
}
