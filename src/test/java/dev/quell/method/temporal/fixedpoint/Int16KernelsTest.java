package dev.quell.method.temporal.fixedpoint;

import static dev.quell.method.temporal.fixedpoint.PatchKernels.RUN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.method.temporal.blend.CellBlend;
import dev.quell.method.temporal.blend.CellRow;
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
      @ForAll @IntRange(min = -200, max = 200) int sixteenthsDown) {
    Int16Plane ramp = new Int16Plane(96, 96);
    for (int n = 0; n < 96 * 96; n++) {
      ramp.data[ramp.index(n % 96, n / 96)] = (short) (13 * (n % 96) + 7 * (n / 96));
    }
    Int16Plane moved = new Int16Plane(96, 96);
    new Int16Warp().block(ramp, sixteenthsAcross / 16f, sixteenthsDown / 16f, moved, 32, 32);
    for (int y = 32; y < 64; y++) {
      for (int x = 32; x < 64; x++) {
        assertThat((double) moved.data[moved.index(x, y)])
            .isCloseTo(
                13 * (x + sixteenthsAcross / 16.0) + 7 * (y + sixteenthsDown / 16.0), within(1.0));
      }
    }
  }

  @Test
  void aWarpFromFarOutsideStaysInRange() {
    Int16Plane plane = random(33, true, new Random(1));
    Int16Plane moved = new Int16Plane(33, HEIGHT);
    for (int corner = 0; corner < 4; corner++) {
      new Int16Warp()
          .block(plane, corner % 2 * 2e4f - 1e4f, corner / 2 * 2e4f - 1e4f, moved, 32, 0);
      assertThat((int) moved.data[moved.index(32, 0)]).isBetween(0, Int16Plane.WHITE);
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

    short[] block = new short[4 * Int16Plane.MAX_LANES];
    int[] taps = {prior.index(-1, 0), prior.index(0, 0), prior.index(1, 0), prior.index(2, 0)};
    for (int phase = 0; phase < 16; phase++) {
      kernels.interpolate(
          prior.data,
          taps,
          prior.stride,
          phase,
          Int16Warp.bend(phase),
          block,
          0,
          Int16Plane.MAX_LANES,
          4);
      results.add(part(block, 3 * Int16Plane.MAX_LANES, Int16Kernels.BLOCK_PAIRS));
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
    kernels.blend(noisy, room, prior, gains, blend, prior.index(0, 1));
    results.add(part(blend, prior.index(0, 1), prior.pairs));
    results.add(part(blend, prior.index(1, 1), prior.pairs));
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
      kernels.back(noise, plane.pairs + 1);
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
