package dev.quell.history;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** Takes max(0, x) as (x + |x|) / 2, which needs no mask. */
final class VectorMeanKernels implements MeanKernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  @Override
  public void subtract(float[] row, float[] mean, int at, Fade fade, int count) {
    float gain = fade.gain();
    float offset = fade.offset();
    for (int i = 0; i < count; i += LANES) {
      FloatVector difference =
          FloatVector.fromArray(FLOATS, row, LEAD + i)
              .sub(FloatVector.fromArray(FLOATS, mean, at + i).mul(gain).add(offset));
      FloatVector.zero(FLOATS)
          .blend(difference, difference.eq(difference))
          .intoArray(row, LEAD + i);
    }
  }

  @Override
  public void sumRows(float[][] rows, float[] sums, float[] squares, int count) {
    for (int i = LEAD; i < LEAD + count; i += LANES) {
      FloatVector a = FloatVector.fromArray(FLOATS, rows[0], i);
      FloatVector b = FloatVector.fromArray(FLOATS, rows[1], i);
      FloatVector c = FloatVector.fromArray(FLOATS, rows[2], i);
      FloatVector d = FloatVector.fromArray(FLOATS, rows[3], i);
      FloatVector e = FloatVector.fromArray(FLOATS, rows[4], i);
      a.add(b).add(c).add(d).add(e).intoArray(sums, i);
      a.mul(a).add(b.mul(b)).add(c.mul(c)).add(d.mul(d)).add(e.mul(e)).intoArray(squares, i);
    }
  }

  @Override
  public void excess(
      float[] sums, float[] squares, float[] precision, Limits limits, float[] excess, int count) {
    float sumScale = limits.sumScale();
    float sumLimit = limits.sumLimit();
    float powerLimit = limits.powerLimit();
    for (int i = LEAD; i < LEAD + count; i += LANES) {
      FloatVector sum =
          FloatVector.fromArray(FLOATS, sums, i - 2)
              .add(FloatVector.fromArray(FLOATS, sums, i - 1))
              .add(FloatVector.fromArray(FLOATS, sums, i))
              .add(FloatVector.fromArray(FLOATS, sums, i + 1))
              .add(FloatVector.fromArray(FLOATS, sums, i + 2));
      FloatVector power =
          FloatVector.fromArray(FLOATS, squares, i - 2)
              .add(FloatVector.fromArray(FLOATS, squares, i - 1))
              .add(FloatVector.fromArray(FLOATS, squares, i))
              .add(FloatVector.fromArray(FLOATS, squares, i + 1))
              .add(FloatVector.fromArray(FLOATS, squares, i + 2));
      FloatVector scale = FloatVector.fromArray(FLOATS, precision, i);
      FloatVector shift = sum.mul(sum).mul(scale).mul(sumScale).sub(sumLimit);
      FloatVector stir = power.mul(scale).mul(1f / WINDOW).sub(powerLimit);
      shift.add(shift.abs()).add(stir.add(stir.abs())).mul(0.5f).intoArray(excess, i);
    }
  }

  @Override
  public void precision(
      float[] mean, float[] spread, int at, Limits limits, float[] precision, int count) {
    float slope = limits.slope();
    float base = limits.base();
    for (int i = 0; i < count; i += LANES) {
      FloatVector variance = FloatVector.fromArray(FLOATS, mean, at + i).abs().mul(slope).add(base);
      FloatVector left = FloatVector.fromArray(FLOATS, spread, at + i);
      FloatVector.broadcast(FLOATS, 1f)
          .div(variance.mul(left.mul(left).add(1f)))
          .intoArray(precision, LEAD + i);
    }
  }

  @Override
  public void advance(
      float[] difference,
      float[] precision,
      float[] excess,
      Fade fade,
      float[] mean,
      float[] next,
      float[] spread,
      int at,
      int count) {
    float fadeGain = fade.gain();
    float offset = fade.offset();
    for (int i = 0; i < count; i += LANES) {
      FloatVector step = FloatVector.fromArray(FLOATS, difference, LEAD + i);
      FloatVector own =
          step.mul(step).mul(FloatVector.fromArray(FLOATS, precision, LEAD + i)).sub(SAMPLE_LIMIT);
      FloatVector change =
          FloatVector.fromArray(FLOATS, excess, LEAD + i).add(own.add(own.abs()).mul(0.5f));
      FloatVector left = FloatVector.fromArray(FLOATS, spread, at + i);
      FloatVector doubt = left.mul(left).add(change.mul(change.mul(8f).add(2f)));
      FloatVector gain =
          FloatVector.broadcast(FLOATS, LEAST_WEIGHT * LEAST_WEIGHT - 1).div(doubt.add(1f)).add(1f);
      FloatVector.fromArray(FLOATS, mean, at + i)
          .mul(fadeGain)
          .add(offset)
          .add(gain.mul(step))
          .intoArray(next, at + i);
      gain.sqrt().intoArray(spread, at + i);
    }
  }

  @Override
  public void start(
      float[] mean,
      float[] spread,
      Fade fade,
      float reach,
      float pull,
      float[] start,
      float[] unrest,
      int at,
      int count) {
    float gain = fade.gain();
    float offset = fade.offset();
    for (int i = 0; i < count; i += LANES) {
      FloatVector left = FloatVector.fromArray(FLOATS, spread, at + i);
      FloatVector share = left.mul(left);
      FloatVector value = FloatVector.fromArray(FLOATS, mean, at + i);
      FloatVector known = FloatVector.fromArray(FLOATS, start, at + i).mul(gain).add(offset);
      FloatVector news = value.sub(known);
      FloatVector limit = FloatVector.zero(FLOATS).blend(left.mul(reach), share.lt(RENEWED));
      VectorMask<Float> fits = news.abs().lt(limit);
      value.blend(known.add(news.mul(pull)), fits).intoArray(start, at + i);
      FloatVector.fromArray(FLOATS, unrest, LEAD + i)
          .add(share.blend(share.mul(pull * pull), fits))
          .intoArray(unrest, LEAD + i);
    }
  }
}
