package dev.quell.method.temporal.refine;

import static dev.quell.support.Simd.INDEX_MASK;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

final class VectorRefineKernels implements RefineKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final VectorMask<Float> ODD = VectorMask.fromLong(SPECIES, 0xAAAA);
  private static final VectorShuffle<Float> EVENS_THEN_ODDS =
      VectorShuffle.fromOp(SPECIES, lane -> 2 * lane % LANES + 2 * lane / LANES);
  private static final VectorShuffle<Float> EACH_TWICE =
      VectorShuffle.fromOp(SPECIES, lane -> lane / 2);
  private static final VectorShuffle<Float> EACH_FOUR_TIMES =
      VectorShuffle.fromOp(SPECIES, lane -> lane / 4);

  @Override
  public void subtract(float[] other, int from, float scale, float[] data, int at, int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector half =
          FloatVector.fromArray(SPECIES, data, at + x)
              .sub(FloatVector.fromArray(SPECIES, other, from + x))
              .mul(scale / 2);
      // Magnitudes are faster than min and max.
      half.add(LIMIT / 2).abs().sub(half.sub(LIMIT / 2).abs()).intoArray(data, at + x);
    }
  }

  @Override
  public void combine(
      float[] a,
      int atA,
      float ofA,
      float[] b,
      int atB,
      float ofB,
      float[] out,
      int to,
      int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector.fromArray(SPECIES, a, atA + x)
          .mul(ofA)
          .add(FloatVector.fromArray(SPECIES, b, atB + x).mul(ofB))
          .intoArray(out, to + x);
    }
  }

  @Override
  public void sumBends(float[] data, Neighbourhoods rows, float[] sums, int run, int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector slope0 = FloatVector.zero(SPECIES),
          slope1 = slope0,
          slope2 = slope0,
          slope3 = slope0;
      FloatVector bend0 = slope0, bend1 = slope0, bend2 = slope0, bend3 = slope0;
      for (int n = 0; n < rows.here.length; n++) {
        int above = (rows.above[n] + x - 1) & INDEX_MASK;
        int here = (rows.here[n] + x - 1) & INDEX_MASK;
        int below = (rows.below[n] + x - 1) & INDEX_MASK;
        FloatVector twice = FloatVector.fromArray(SPECIES, data, here + 1).mul(2f);
        FloatVector ahead = FloatVector.fromArray(SPECIES, data, here + 2);
        FloatVector behind = FloatVector.fromArray(SPECIES, data, here);
        slope0 = slope0.add(ahead.sub(behind).abs());
        bend0 = bend0.add(ahead.add(behind).sub(twice).abs());
        ahead = FloatVector.fromArray(SPECIES, data, below + 1);
        behind = FloatVector.fromArray(SPECIES, data, above + 1);
        slope1 = slope1.add(ahead.sub(behind).abs());
        bend1 = bend1.add(ahead.add(behind).sub(twice).abs());
        ahead = FloatVector.fromArray(SPECIES, data, below + 2);
        behind = FloatVector.fromArray(SPECIES, data, above);
        slope2 = slope2.add(ahead.sub(behind).abs());
        bend2 = bend2.add(ahead.add(behind).sub(twice).abs());
        ahead = FloatVector.fromArray(SPECIES, data, below);
        behind = FloatVector.fromArray(SPECIES, data, above + 2);
        slope3 = slope3.add(ahead.sub(behind).abs());
        bend3 = bend3.add(ahead.add(behind).sub(twice).abs());
      }
      slope0.mul(0.25f).intoArray(sums, x);
      bend0.mul(0.5f).intoArray(sums, run + x);
      slope1.mul(0.25f).intoArray(sums, 2 * run + x);
      bend1.mul(0.5f).intoArray(sums, 3 * run + x);
      slope2.mul(0.25f).intoArray(sums, 4 * run + x);
      bend2.mul(0.5f).intoArray(sums, 5 * run + x);
      slope3.mul(0.25f).intoArray(sums, 6 * run + x);
      bend3.mul(0.5f).intoArray(sums, 7 * run + x);
    }
  }

  @Override
  public void sumDifferences(
      float[] data,
      Neighbourhoods rows,
      int stride,
      int other,
      float[] sums,
      int sizes,
      int products,
      int run,
      int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector ofY = FloatVector.zero(SPECIES),
          ofA = ofY,
          ofV = ofY,
          yToA = ofY,
          yToV = ofY,
          aToV = ofY,
          yv = ofY,
          av = ofY;
      for (int row : rows.here) {
        FloatVector y = FloatVector.fromArray(SPECIES, data, row + stride + x);
        FloatVector a = FloatVector.fromArray(SPECIES, data, row + other + x);
        FloatVector v = FloatVector.fromArray(SPECIES, data, row + other + stride + x);
        ofY = ofY.add(y.abs());
        ofA = ofA.add(a.abs());
        ofV = ofV.add(v.abs());
        yToA = yToA.add(y.sub(a).abs());
        yToV = yToV.add(y.sub(v).abs());
        aToV = aToV.add(a.sub(v).abs());
        yv = y.fma(v, yv);
        av = a.fma(v, av);
      }
      ofY.intoArray(sums, sizes + x);
      ofA.intoArray(sums, sizes + run + x);
      ofV.intoArray(sums, sizes + 2 * run + x);
      yToA.intoArray(sums, sizes + 3 * run + x);
      yToV.intoArray(sums, sizes + 4 * run + x);
      aToV.intoArray(sums, sizes + 5 * run + x);
      yv.intoArray(sums, products + x);
      av.intoArray(sums, products + run + x);
    }
  }

  @Override
  public void sumBlurred(
      float[] data,
      Neighbourhoods rows,
      int stride,
      int neighbour,
      float[] sums,
      int sizes,
      int products,
      int run,
      int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector ofY = FloatVector.zero(SPECIES), ofV = ofY, yToV = ofY, withY = ofY, withV = ofY;
      for (int n = 0; n < rows.here.length; n++) {
        int above = rows.above[n] + x;
        int below = rows.below[n] + x;
        int left = (rows.here[n] + x - 1) & INDEX_MASK;
        int leftY = (left + stride) & INDEX_MASK;
        int leftV = (left + neighbour) & INDEX_MASK;
        FloatVector y =
            FloatVector.fromArray(SPECIES, data, leftY)
                .add(FloatVector.fromArray(SPECIES, data, leftY + 2))
                .add(FloatVector.fromArray(SPECIES, data, above + stride))
                .add(FloatVector.fromArray(SPECIES, data, below + stride));
        FloatVector v =
            FloatVector.fromArray(SPECIES, data, leftV)
                .add(FloatVector.fromArray(SPECIES, data, leftV + 2))
                .add(FloatVector.fromArray(SPECIES, data, above + neighbour))
                .add(FloatVector.fromArray(SPECIES, data, below + neighbour));
        FloatVector bend =
            FloatVector.fromArray(SPECIES, data, left)
                .add(FloatVector.fromArray(SPECIES, data, left + 2))
                .add(FloatVector.fromArray(SPECIES, data, above))
                .add(FloatVector.fromArray(SPECIES, data, below))
                .mul(0.25f)
                .sub(FloatVector.fromArray(SPECIES, data, left + 1));
        ofY = ofY.add(y.abs());
        ofV = ofV.add(v.abs());
        yToV = yToV.add(y.sub(v).abs());
        withY = bend.fma(FloatVector.fromArray(SPECIES, data, leftY + 1), withY);
        withV = bend.fma(FloatVector.fromArray(SPECIES, data, leftV + 1), withV);
      }
      ofY.mul(0.25f).intoArray(sums, sizes + x);
      ofV.mul(0.25f).intoArray(sums, sizes + run + x);
      yToV.mul(0.25f).intoArray(sums, sizes + 2 * run + x);
      withY.intoArray(sums, products + x);
      withV.intoArray(sums, products + run + x);
    }
  }

  @Override
  public void addPairs(float[] source, float[] out, int to, int count) {
    for (int x = 0; x < count; x += LANES) {
      int at = (2 * x) & INDEX_MASK;
      // The second half is loaded one sample off, so that it falls in the lanes that are free.
      FloatVector.fromArray(SPECIES, source, at)
          .blend(FloatVector.fromArray(SPECIES, source, at + LANES - 1), ODD)
          .add(
              FloatVector.fromArray(SPECIES, source, at + 1)
                  .blend(FloatVector.fromArray(SPECIES, source, at + LANES), ODD))
          .rearrange(EVENS_THEN_ODDS)
          .intoArray(out, to + x);
    }
  }

  @Override
  public void squash(
      float[] sums, int from, float share, float offset, float[] out, int to, int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector mean = FloatVector.fromArray(SPECIES, sums, from + x).mul(share);
      FloatVector root = mean.abs().add(KNEE).sqrt();
      mean.mul(3f).div(root.mul(root.sqrt())).add(offset).intoArray(out, to + x);
    }
  }

  @Override
  public void spread(
      float[] cells,
      int from,
      float scale,
      float offset,
      int side,
      float[] out,
      int to,
      int count) {
    if (side == 2) {
      for (int x = 0; x < count; x += LANES) {
        FloatVector.fromArray(SPECIES, cells, from + (x >> 1))
            .mul(scale)
            .add(offset)
            .rearrange(EACH_TWICE)
            .intoArray(out, to + x);
      }
    } else {
      for (int x = 0; x < count; x += LANES) {
        FloatVector.fromArray(SPECIES, cells, from + (x >> 2))
            .mul(scale)
            .add(offset)
            .rearrange(EACH_FOUR_TIMES)
            .intoArray(out, to + x);
      }
    }
  }

  @Override
  public void blur(float[] data, Neighbourhoods rows, int offset, float[] out, int count) {
    int above = rows.above[0] + offset;
    int here = rows.here[0] + offset;
    int below = rows.below[0] + offset;
    for (int x = 0; x < count; x += LANES) {
      FloatVector.fromArray(SPECIES, data, here + x - 1)
          .add(FloatVector.fromArray(SPECIES, data, here + x + 1))
          .add(FloatVector.fromArray(SPECIES, data, above + x))
          .add(FloatVector.fromArray(SPECIES, data, below + x))
          .mul(0.25f)
          .intoArray(out, x);
    }
  }

  @Override
  public void mix(
      float[] data,
      int at,
      float[] blurred,
      float[] gates,
      int gate,
      int stride,
      float[] out,
      int to,
      int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector sum = FloatVector.fromArray(SPECIES, data, at + x);
      sum =
          FloatVector.fromArray(SPECIES, gates, gate + x)
              .fma(FloatVector.fromArray(SPECIES, data, at + stride + x), sum);
      sum =
          FloatVector.fromArray(SPECIES, gates, gate + stride + x)
              .fma(FloatVector.fromArray(SPECIES, data, at + 2 * stride + x), sum);
      FloatVector.fromArray(SPECIES, gates, gate + 2 * stride + x)
          .fma(FloatVector.fromArray(SPECIES, blurred, x), sum)
          .intoArray(out, to + x);
    }
  }

  @Override
  public void pull(
      float[] data,
      int at,
      float[] change,
      float[] gates,
      int gate,
      int stride,
      float[] out,
      int to,
      int count) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    for (int x = 0; x < count; x += LANES) {
      FloatVector v = FloatVector.fromArray(SPECIES, data, at + x);
      FloatVector own = FloatVector.fromArray(SPECIES, gates, gate + 2 * stride + x).mul(v);
      FloatVector guided =
          FloatVector.fromArray(SPECIES, gates, gate + 3 * stride + x)
              .mul(FloatVector.fromArray(SPECIES, change, x));
      FloatVector.fromArray(SPECIES, gates, gate + stride + x)
          .div(own.fma(own, guided.fma(guided, one)))
          .add(FloatVector.fromArray(SPECIES, gates, gate + x))
          .fma(v, FloatVector.fromArray(SPECIES, out, to + x))
          .intoArray(out, to + x);
    }
  }

  @Override
  public void smooth(
      float[] data,
      float[] guide,
      Neighbourhoods rows,
      int spacing,
      float[] gates,
      int gate,
      int stride,
      float[] out,
      int to,
      int count) {
    int[] starts = new int[5 * 4];
    for (int direction = 0, n = 0; direction < 4; direction++) {
      starts[n++] = rows.ahead(0, direction, spacing);
      starts[n++] = rows.behind(0, direction, spacing);
      starts[n++] = rows.ahead(1, direction, spacing);
      starts[n++] = rows.behind(1, direction, spacing);
      starts[n++] = gate + (2 + direction) * stride;
    }
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    for (int x = 0; x < count; x += LANES) {
      FloatVector centre = FloatVector.fromArray(SPECIES, data, rows.here[0] + x);
      FloatVector level = FloatVector.fromArray(SPECIES, guide, rows.here[1] + x);
      FloatVector k = FloatVector.fromArray(SPECIES, gates, gate + x);
      FloatVector h = FloatVector.fromArray(SPECIES, gates, gate + stride + x);
      FloatVector sum = centre;
      for (int n = 0; n < 5 * 4; n += 5) {
        FloatVector a = FloatVector.fromArray(SPECIES, data, starts[n] + x).sub(centre);
        FloatVector b = FloatVector.fromArray(SPECIES, data, starts[n + 1] + x).sub(centre);
        FloatVector step = a.mul(k);
        FloatVector edge =
            FloatVector.fromArray(SPECIES, guide, starts[n + 2] + x).sub(level).mul(h);
        FloatVector underA = step.fma(step, edge.fma(edge, one));
        step = b.mul(k);
        edge = FloatVector.fromArray(SPECIES, guide, starts[n + 3] + x).sub(level).mul(h);
        FloatVector underB = step.fma(step, edge.fma(edge, one));
        // A common denominator saves a division.
        sum =
            a.fma(underB, b.mul(underA))
                .div(underA.mul(underB))
                .fma(FloatVector.fromArray(SPECIES, gates, starts[n + 4] + x), sum);
      }
      sum.intoArray(out, to + x);
    }
  }
}
