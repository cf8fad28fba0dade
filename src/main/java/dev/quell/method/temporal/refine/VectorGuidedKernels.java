package dev.quell.method.temporal.refine;

import static dev.quell.image.Phases.placeOf;
import static dev.quell.support.Simd.INDEX_MASK;

import dev.quell.image.Phases;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A lane is a cell. Masked indexes cannot overflow when added, which lets the compiler fold them
 * into addresses.
 */
final class VectorGuidedKernels implements GuidedKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public void addShare(
      float[] a, int atA, float[] b, int atB, float share, float[] out, int to, int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector.fromArray(SPECIES, a, atA + x)
          .add(FloatVector.fromArray(SPECIES, b, atB + x).mul(share))
          .intoArray(out, to + x);
    }
  }

  @Override
  public void addFour(float[] data, int upper, int lower, int stride, float[] out, int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector.fromArray(SPECIES, data, upper + x)
          .add(FloatVector.fromArray(SPECIES, data, upper + stride + x))
          .add(FloatVector.fromArray(SPECIES, data, lower + x))
          .add(FloatVector.fromArray(SPECIES, data, lower + stride + x))
          .mul(0.25f)
          .intoArray(out, x);
    }
  }

  @Override
  public void mix(
      float[] data,
      int above,
      int here,
      int below,
      float[] gates,
      int gate,
      float[] out,
      int to,
      int stride,
      int count) {
    int step = Phases.COUNT * stride;
    int ofNoisy = gate & INDEX_MASK;
    int ofAverage = (gate + stride) & INDEX_MASK;
    int ofBlurred = (gate + 2 * stride) & INDEX_MASK;
    for (int phase = 0; phase < Phases.COUNT; phase++) {
      int shrunk = (here + phase * stride) & INDEX_MASK;
      int noisy = (shrunk + step) & INDEX_MASK;
      int average = (noisy + step) & INDEX_MASK;
      int west = (here + step + placeOf(phase - 1, stride)) & INDEX_MASK;
      int east = (here + step + placeOf(phase + 1, stride)) & INDEX_MASK;
      int north = (above + step + phase * stride) & INDEX_MASK;
      int south = (below + step + phase * stride) & INDEX_MASK;
      int target = (to + phase * stride) & INDEX_MASK;
      for (int cell = 0; cell < count; cell += LANES) {
        int x = cell & INDEX_MASK;
        FloatVector blurred =
            FloatVector.fromArray(SPECIES, data, west + x)
                .add(FloatVector.fromArray(SPECIES, data, east + x))
                .add(FloatVector.fromArray(SPECIES, data, north + x))
                .add(FloatVector.fromArray(SPECIES, data, south + x))
                .mul(0.25f);
        FloatVector sum =
            FloatVector.fromArray(SPECIES, gates, ofNoisy + x)
                .fma(
                    FloatVector.fromArray(SPECIES, data, noisy + x),
                    FloatVector.fromArray(SPECIES, data, shrunk + x));
        sum =
            FloatVector.fromArray(SPECIES, gates, ofAverage + x)
                .fma(FloatVector.fromArray(SPECIES, data, average + x), sum);
        blurred
            .fma(FloatVector.fromArray(SPECIES, gates, ofBlurred + x), sum)
            .intoArray(out, target + x);
      }
    }
  }

  @Override
  public void pull(
      float[] data,
      int at,
      float[] changes,
      int change,
      float[] gates,
      int gate,
      float[] out,
      int to,
      int stride,
      int count) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    for (int x = 0; x < count; x += LANES) {
      FloatVector plain = FloatVector.fromArray(SPECIES, gates, gate + x);
      FloatVector robust = FloatVector.fromArray(SPECIES, gates, gate + stride + x);
      FloatVector k = FloatVector.fromArray(SPECIES, gates, gate + 2 * stride + x);
      FloatVector h = FloatVector.fromArray(SPECIES, gates, gate + 3 * stride + x);
      for (int phase = 0; phase < Phases.COUNT; phase++) {
        int place = phase * stride + x;
        FloatVector v = FloatVector.fromArray(SPECIES, data, at + place);
        FloatVector step = k.mul(v);
        FloatVector edge = h.mul(FloatVector.fromArray(SPECIES, changes, change + place));
        robust
            .div(step.fma(step, edge.fma(edge, one)))
            .add(plain)
            .fma(v, FloatVector.fromArray(SPECIES, out, to + place))
            .intoArray(out, to + place);
      }
    }
  }

  @Override
  public void diffuse(Step step, int upper, int lower, int gate, int stride, int count) {
    float[] data = step.picture();
    float[] levels = step.guide();
    float[] gates = step.gates();
    float[] out = step.result();
    float[] run = step.run();
    FloatVector floor = FloatVector.broadcast(SPECIES, FLOW_FLOOR);
    int own = gate & INDEX_MASK;
    int guided = (gate + stride) & INDEX_MASK;
    int eastGate = (gate + 2 * stride) & INDEX_MASK;
    int southGate = (gate + 3 * stride) & INDEX_MASK;
    int southEastGate = (gate + 4 * stride) & INDEX_MASK;
    int southWestGate = (gate + 5 * stride) & INDEX_MASK;
    for (int phase = 0; phase < Phases.COUNT; phase++) {
      int right = placeOf(phase + step.spacing(), stride);
      int here = (upper + phase * stride) & INDEX_MASK;
      int east = (upper + right) & INDEX_MASK;
      int south = (lower + phase * stride) & INDEX_MASK;
      int southEast = (lower + right) & INDEX_MASK;
      int southWest = (lower + placeOf(phase - step.spacing(), stride)) & INDEX_MASK;
      for (int cell = 0; cell < count; cell += LANES) {
        int x = cell & INDEX_MASK;
        FloatVector centre = FloatVector.fromArray(SPECIES, data, here + x);
        FloatVector level = FloatVector.fromArray(SPECIES, levels, here + x);
        FloatVector k = FloatVector.fromArray(SPECIES, gates, own + x);
        FloatVector h = FloatVector.fromArray(SPECIES, gates, guided + x);
        FloatVector difference = FloatVector.fromArray(SPECIES, data, east + x).sub(centre);
        FloatVector rise = difference.mul(k);
        FloatVector edge = FloatVector.fromArray(SPECIES, levels, east + x).sub(level).mul(h);
        FloatVector eastFlow =
            difference
                .mul(FloatVector.fromArray(SPECIES, gates, eastGate + x))
                .div(rise.fma(rise, edge.fma(edge, floor)));
        difference = FloatVector.fromArray(SPECIES, data, south + x).sub(centre);
        rise = difference.mul(k);
        edge = FloatVector.fromArray(SPECIES, levels, south + x).sub(level).mul(h);
        FloatVector southFlow =
            difference
                .mul(FloatVector.fromArray(SPECIES, gates, southGate + x))
                .div(rise.fma(rise, edge.fma(edge, floor)));
        difference = FloatVector.fromArray(SPECIES, data, southEast + x).sub(centre);
        rise = difference.mul(k);
        edge = FloatVector.fromArray(SPECIES, levels, southEast + x).sub(level).mul(h);
        FloatVector southEastFlow =
            difference
                .mul(FloatVector.fromArray(SPECIES, gates, southEastGate + x))
                .div(rise.fma(rise, edge.fma(edge, floor)));
        difference = FloatVector.fromArray(SPECIES, data, southWest + x).sub(centre);
        rise = difference.mul(k);
        edge = FloatVector.fromArray(SPECIES, levels, southWest + x).sub(level).mul(h);
        FloatVector southWestFlow =
            difference
                .mul(FloatVector.fromArray(SPECIES, gates, southWestGate + x))
                .div(rise.fma(rise, edge.fma(edge, floor)));
        eastFlow
            .add(southFlow)
            .add(southEastFlow.add(southWestFlow))
            .add(FloatVector.fromArray(SPECIES, out, here + x))
            .intoArray(out, here + x);
        FloatVector.fromArray(SPECIES, out, east + x).sub(eastFlow).intoArray(out, east + x);
        FloatVector.fromArray(SPECIES, out, south + x).sub(southFlow).intoArray(out, south + x);
        FloatVector.fromArray(SPECIES, out, southEast + x)
            .sub(southEastFlow)
            .intoArray(out, southEast + x);
        southWestFlow.intoArray(run, x);
      }
      // At a spacing of 2 this run overlaps the last, and a load that straddles a fresh store
      // stalls.
      for (int x = 0; x < count; x += LANES) {
        FloatVector.fromArray(SPECIES, out, southWest + x)
            .sub(FloatVector.fromArray(SPECIES, run, x))
            .intoArray(out, southWest + x);
      }
    }
  }

  @Override
  public void finish(
      float[] refined,
      int from,
      float weight,
      float[] shrunk,
      int at,
      float scale,
      float[] out,
      int stride,
      int count) {
    for (int phase = 0; phase < Phases.COUNT; phase++) {
      for (int x = phase * stride; x < phase * stride + count; x += LANES) {
        FloatVector given = FloatVector.fromArray(SPECIES, shrunk, at + x);
        FloatVector change = FloatVector.fromArray(SPECIES, refined, from + x).sub(given);
        change
            .add(BOUND)
            .abs()
            .sub(change.sub(BOUND).abs())
            .mul(weight / 2)
            .add(given)
            .mul(scale)
            .intoArray(out, x);
      }
    }
  }
}
