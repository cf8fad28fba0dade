package dev.quell.method.temporal.fixedpoint;

import static dev.quell.method.temporal.fixedpoint.PatchKernels.RUN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.method.temporal.blend.CellBlend;
import dev.quell.method.temporal.blend.CellRow;
import dev.quell.motion.MotionField;
import dev.quell.motion.MotionFields;
import dev.quell.noise.PlaneNoise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/**
 * The references work in ints and the vectors in shorts, so they agree only if nothing overflows.
 * Half of the cases are pure black and white, where sums are largest.
 */
class Int16KernelsTest {
  private static final int HEIGHT = 8;
  private static final short[] HALF_A_LEVEL = new short[2 * Int16Plane.MAX_LANES];

  static {
    Arrays.fill(HALF_A_LEVEL, (short) (1 << PatchKernels.DITHER_BITS - 1));
  }

  @Property(seed = "21", tries = 80)
  void splitKernelsAgree(
      @ForAll @IntRange(min = 1, max = 200) int width, @ForAll boolean stark, @ForAll int seed) {
    assertThat(average(new VectorInt16Kernels(), width, stark, seed))
        .isEqualTo(average(new ScalarInt16Kernels(), width, stark, seed));
  }

  @Property(seed = "22", tries = 80)
  void patchKernelsAgree(
      @ForAll @IntRange(min = 1, max = 640) int width,
      @ForAll @IntRange(min = 0, max = 80) int sigma,
      @ForAll boolean stark,
      @ForAll int seed) {
    Int16Plane plane = random(width, stark, new Random(seed));
    assertThat(shrunk(new VectorPatchKernels(), plane, sigma))
        .isEqualTo(shrunk(new ScalarPatchKernels(), plane, sigma));
  }

  @Test
  void withNoNoiseEveryLevelComesBack() {
    Int16Plane plane = planeOf(256, (x, y) -> (x + 77 * y) % 256 << Int16Plane.FRACTION_BITS);
    byte[] row = shrunk(PatchKernels.best(), plane, 0);
    for (int x = 0; x < 256; x++) {
      assertThat(row[x] & 0xFF).isEqualTo((x + 77 * 2) % 256);
    }
  }

  @Test
  void aFaintCheckerboardGoesAndABoldStepStays() {
    Int16Plane plane =
        planeOf(
            64,
            (x, y) ->
                (x < 31 ? 40 : 200) + ((x + y) % 2 == 0 ? 2 : -2) << Int16Plane.FRACTION_BITS);
    byte[] row = shrunk(PatchKernels.best(), plane, 5);
    for (int x = 2; x < 62; x++) {
      assertThat(row[x] & 0xFF).isCloseTo(x < 31 ? 40 : 200, within(1));
    }
  }

  @Property(seed = "23", tries = 40)
  void aWarpMovesARampExactly(
      @ForAll @IntRange(min = -200, max = 200) int sixteenthsAcross,
      @ForAll @IntRange(min = -200, max = 200) int sixteenthsDown,
      @ForAll boolean small) {
    Int16Plane ramp = new Int16Plane(96, 96);
    for (int n = 0; n < 96 * 96; n++) {
      ramp.data[ramp.index(n % 96, n / 96)] = (short) (13 * (n % 96) + 7 * (n / 96));
    }
    Int16Warp warp = new Int16Warp(96);
    warp.start(
        ramp,
        MotionFields.uniform(96, 96, small ? 16 : 32, sixteenthsAcross / 16f, sixteenthsDown / 16f),
        0);
    // The last four rows are the halo below the band.
    for (int y = 16; y < 68; y++) {
      for (int x = 32; x < 64; x++) {
        assertThat((double) warp.strip.data[warp.rowAt(y) + x % 2 * ramp.run + x / 2])
            .isCloseTo(
                13 * (x + sixteenthsAcross / 16.0) + 7 * (y + sixteenthsDown / 16.0), within(1.0));
      }
    }
  }

  @Test
  void aWarpFromFarOutsideStaysInRange() {
    Int16Plane plane = random(33, true, new Random(1));
    Int16Warp warp = new Int16Warp(33);
    for (int corner = 0; corner < 4; corner++) {
      warp.start(
          plane,
          MotionFields.uniform(33, HEIGHT, 32, corner % 2 * 2e4f - 1e4f, corner / 2 * 2e4f - 1e4f),
          0);
      assertThat((int) warp.strip.data[warp.rowAt(0) + 16]).isBetween(0, Int16Plane.WHITE);
    }
  }

  @Property(seed = "24", tries = 30)
  void aStillBandIsCopied(
      @ForAll @IntRange(min = 1, max = 100) int width, @ForAll boolean small, @ForAll int seed) {
    Int16Plane plane = random(width, false, new Random(seed));
    Int16Warp warp = new Int16Warp(width);
    warp.start(plane, new MotionField(width, HEIGHT, small ? 16 : 32), 0);
    for (int n = 0; n < width * HEIGHT; n++) {
      int x = n % width;
      assertThat(warp.strip.data[warp.rowAt(n / width) + x % 2 * plane.run + x / 2])
          .isEqualTo(plane.data[plane.index(x, n / width)]);
    }
  }

  @Test
  void aSlopingCorrectionLandsOnItsOwnCells() {
    Int16Plane plane = planeOf(64, (x, y) -> 1000);
    float[] corrections = new float[3 * 40];
    for (int n = 0; n < corrections.length; n++) {
      corrections[n] = n % 40 - 1 - 2 * (n / 40 - 1);
    }
    Int16Kernels.best().correct(corrections, 41, -40, plane, plane.index(0, 0), 16);
    for (int x = 0; x < 64; x++) {
      // A pair's centre is at 2 * pair + 0.5, a cell's at 4 * cell + 1.5, and these rows are a
      // quarter of a cell above its centre.
      double levels = (x - x % 2 - 1) / 4.0 + 0.5;
      assertThat((double) plane.data[plane.index(x, 1)]).isEqualTo(1000 + 8 * levels);
    }
  }

  /** What each kernel wrote within its count. */
  private static List<String> average(Int16Kernels kernels, int width, boolean stark, int seed) {
    Random random = new Random(seed);
    Int16Plane prior = random(width, stark, random);
    int cells = (width + 3) / 4;
    int room = 2 * Int16Plane.padded(2 * cells);
    byte[] noisy = new byte[4 * room];
    for (int n = 0; n < noisy.length; n++) {
      noisy[n] = (byte) (stark ? 255 * random.nextInt(2) : random.nextInt(256));
    }
    List<String> results = new ArrayList<>();

    float[] means = new float[width / 2 + 1];
    kernels.halve(noisy, 0, room, means, 1, width / 2);
    results.add(Arrays.toString(means));

    kernels.quarter(noisy, 0, room, means, 1, width / 4);
    results.add(Arrays.toString(means));

    Int16Plane block = new Int16Plane(32, 4);
    for (int phase = 0; phase < 16; phase++) {
      kernels.interpolate(
          prior,
          prior.index(-1, 0),
          prior.index(0, 0),
          phase,
          random.nextInt(16),
          block,
          block.index(0, 0),
          4);
      results.add(part(block.data, block.index(0, phase % 4), Int16Kernels.BLOCK_PAIRS));
    }

    CellRow sums = new CellRow(96);
    int[] rows = {prior.index(0, 0), prior.index(0, 1), prior.index(0, 3), prior.index(0, 2)};
    kernels.measure(noisy, prior, rows, random.nextInt(6), sums, cells);
    for (int at = CellBlend.CELLS_BEFORE; at < sums.sums.length; at += sums.stride) {
      results.add(Arrays.toString(Arrays.copyOfRange(sums.sums, at, at + cells)));
    }

    float[] values = new float[96];
    for (int n = 0; n < values.length; n++) {
      values[n] = stark ? random.nextInt(2) : random.nextFloat();
    }
    short[] gains = new short[room];
    for (boolean root : new boolean[] {true, false}) {
      kernels.spread(values, 1, root, root ? 90 : 64, 64, gains, 0, cells);
      results.add(part(gains, 0, 2 * cells));
    }
    short[] blend = new short[prior.data.length];
    kernels.blend(noisy, room, prior, prior.index(0, 2), gains, blend, prior.index(0, 1));
    results.add(part(blend, prior.index(0, 1), prior.pairs));
    results.add(part(blend, prior.index(1, 1), prior.pairs));

    float[] corrections = new float[3 * 96];
    for (int n = 0; n < corrections.length; n++) {
      corrections[n] = random.nextFloat(-99, 99);
    }
    kernels.correct(corrections, 97, stark ? 96 : -96, prior, prior.index(0, 2), cells);
    results.add(part(prior.data, prior.index(0, 2), prior.pairs));
    results.add(part(prior.data, prior.index(1, 3), prior.pairs));
    return results;
  }

  /** Row 2 of the result. */
  private static byte[] shrunk(PatchKernels kernels, Int16Plane plane, int sigma) {
    PatchThresholds limits = new PatchThresholds(PlaneNoise.white(sigma), true);
    short[] sigmas = new short[RUN];
    Arrays.fill(sigmas, (short) Math.min(limits.largestSigma, sigma << Int16Plane.FRACTION_BITS));
    short[] columns = new short[8 * RUN];
    short[] noise = new short[16 * RUN];
    short[] carry = new short[4 * RUN];
    short[] complete = new short[4 * RUN];
    for (int top = 0; top <= 2; top += 2) {
      kernels.down(plane, plane.index(-2, top), columns, plane.pairs + 2);
      kernels.shrink(columns, sigmas, 0, limits.factors, noise, plane.pairs + 1);
      kernels.up(noise, carry, complete, plane.pairs);
    }
    byte[] row = new byte[2 * RUN];
    kernels.subtract(plane, plane.index(0, 2), complete, 0, HALF_A_LEVEL, row, plane.pairs);
    return Arrays.copyOf(row, plane.width);
  }

  private static Int16Plane random(int width, boolean stark, Random random) {
    int contrast = 1 + random.nextInt(Int16Plane.WHITE);
    return planeOf(
        width, (x, y) -> stark ? Int16Plane.WHITE * random.nextInt(2) : random.nextInt(contrast));
  }

  private static Int16Plane planeOf(int width, IntBinaryOperator eighths) {
    Int16Plane plane = new Int16Plane(width, HEIGHT);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < width; x++) {
        plane.data[plane.index(x, y)] = (short) eighths.applyAsInt(x, y);
      }
      plane.finishRow(y);
    }
    plane.finish();
    return plane;
  }

  private static String part(short[] values, int from, int count) {
    return Arrays.toString(Arrays.copyOfRange(values, from, from + count));
  }
}
