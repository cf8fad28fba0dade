package dev.quell.transform;

import static dev.quell.transform.TightFrameTest.dot;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.support.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** What makes a curvelet a curvelet, and a wave atom a wave atom. */
class AtomShapeTest {
  private static final int SIDE = 256;
  private static final double WIDEST_FINE_WEDGE = 0.25;
  private static final TightFrame CURVELETS = Curvelets.plan(192, 192, Workers.serial());
  private static final TightFrame WAVE_ATOMS = WaveAtoms.plan(192, 192, Workers.serial());

  @Example
  void wedgesDoubleEverySecondScale() {
    Map<Integer, Long> bands =
        CURVELETS.bands().stream().collect(groupingBy(band -> band.shape().scale(), counting()));
    // A band stands for two opposite wedges.
    assertThat(bands).isEqualTo(Map.of(0, 1L, 1, 8L, 2, 8L, 3, 16L, 4, 16L));
  }

  @Example
  void twoScalesFinerACurveletIsAQuarterAsWideAndHalfAsLong() {
    TightFrame frame = Curvelets.plan(448, 448, Workers.serial());
    double[] coarse = axes(atom(frame, bandNearest(frame, 1, 0)));
    double[] fine = axes(atom(frame, bandNearest(frame, 3, 0)));
    assertThat(coarse[0] / fine[0]).isCloseTo(4, withinPercentage(15));
    assertThat(coarse[1] / fine[1]).isCloseTo(2, withinPercentage(15));
  }

  @Property(seed = "83", tries = 25)
  void aStraightEdgeLandsInTheWedgesOfItsDirection(@ForAll @IntRange(max = 179) int degrees) {
    double normal = Math.toRadians(degrees);
    Plane edge =
        underBell((x, y) -> Math.tanh((x - 128) * Math.cos(normal) + (y - 128) * Math.sin(normal)));
    float[][] coefficients = CURVELETS.newCoefficients();
    CURVELETS.forwardOnGrid(edge, coefficients);

    for (int scale = 3; scale <= 4; scale++) {
      double near = 0;
      double all = 0;
      for (int b = 0; b < coefficients.length; b++) {
        Subband.Shape shape = CURVELETS.bands().get(b).shape();
        double energy = shape.scale() == scale ? dot(coefficients[b], coefficients[b]) : 0;
        all += energy;
        near += angleBetween(shape.direction(), normal) < WIDEST_FINE_WEDGE ? energy : 0;
      }
      assertThat(near / all).isGreaterThan(0.98);
    }
  }

  @Example
  void aWaveAtomIsRoundAndDoublesInSizeFromScaleToScale() {
    double[] finest = axes(atom(WAVE_ATOMS, bandNearest(WAVE_ATOMS, 3, Math.PI / 4)));
    double[] coarser = axes(atom(WAVE_ATOMS, bandNearest(WAVE_ATOMS, 2, Math.PI / 4)));
    assertThat(finest[1] / finest[0]).isLessThan(1.1);
    assertThat(coarser[1] / finest[1]).isCloseTo(2, withinPercentage(10));
  }

  @Property(seed = "84", tries = 4)
  void theSumAndTheDifferenceOfWaveAtomsAreEachAnOrthonormalBasis(
      @ForAll boolean sum, @ForAll long seed) {
    // Any numbers at all are the coefficients of some picture in a basis, but not in a frame.
    float sign = sum ? 1 : -1;
    Random random = new Random(seed);
    float[][] given = WAVE_ATOMS.newCoefficients();
    for (int b = 0; b < given.length; b += 2) {
      for (int i = 0; i < given[b].length; i++) {
        given[b][i] = random.nextFloat() - 0.5f;
        given[b + 1][i] = sign * given[b][i];
      }
    }
    assertThat(Arrays.stream(given).mapToInt(band -> band.length).sum()).isEqualTo(2 * SIDE * SIDE);

    Plane picture = new Plane(SIDE, SIDE);
    float[][] found = WAVE_ATOMS.newCoefficients();
    WAVE_ATOMS.adjointOnGrid(given, picture);
    WAVE_ATOMS.forwardOnGrid(picture, found);
    for (int b = 0; b < given.length; b += 2) {
      for (int i = 0; i < given[b].length; i++) {
        found[b][i] += sign * found[b + 1][i];
      }
      assertThat(found[b]).containsExactly(given[b], within(1e-5f));
    }
  }

  @Property(seed = "85", tries = 6)
  void aWarpedSinusoidIsSparserInWaveAtoms(@ForAll @IntRange(max = 179) int degrees) {
    double angle = Math.toRadians(degrees);
    Plane ripples =
        underBell(
            (x, y) -> {
              double warp = 4 * Math.sin(x / 23.0) + 4 * Math.cos(y / 19.0);
              return Math.sin(1.7 * (x * Math.cos(angle) + y * Math.sin(angle) + warp));
            });
    assertThat(numbersForMostEnergy(WAVE_ATOMS, ripples))
        .isLessThan(numbersForMostEnergy(CURVELETS, ripples) * 2 / 3);
  }

  /** How many real numbers hold 99% of a picture's energy. */
  private static int numbersForMostEnergy(TightFrame frame, Plane picture) {
    float[][] coefficients = frame.newCoefficients();
    frame.forwardOnGrid(picture, coefficients);
    double[] energies =
        Arrays.stream(coefficients)
            .flatMapToDouble(
                band -> IntStream.range(0, band.length).mapToDouble(i -> band[i] * band[i]))
            .sorted()
            .toArray();
    double missing = 0.99 * dot(picture.data(), picture.data());
    int count = 0;
    while (missing > 0) {
      missing -= energies[energies.length - ++count];
    }
    return count;
  }

  /** Fades a pattern out towards the borders, where it would otherwise meet its other side. */
  private static Plane underBell(TestPlanes.Shader pattern) {
    return TestPlanes.of(
        SIDE,
        SIDE,
        (x, y) -> pattern.at(x, y) * Math.exp(-Math.pow(Math.hypot(x - 128, y - 128) / 45, 2)));
  }

  private static double angleBetween(double a, double b) {
    return Math.abs(Math.IEEEremainder(a - b, Math.PI));
  }

  private static int bandNearest(TightFrame frame, int scale, double direction) {
    return IntStream.range(0, frame.bands().size())
        .filter(b -> frame.bands().get(b).shape().scale() == scale)
        .boxed()
        .min(
            Comparator.comparingDouble(
                b -> angleBetween(frame.bands().get(b).shape().direction(), direction)))
        .orElseThrow();
  }

  /** The atom in the middle of a band's lattice. */
  private static Plane atom(TightFrame frame, int band) {
    Subband.Shape shape = frame.bands().get(band).shape();
    float[][] coefficients = frame.newCoefficients();
    coefficients[band][shape.parts() * (shape.rows() / 2 * shape.columns() + shape.columns() / 2)] =
        1;
    Plane atom = new Plane(frame.grid().width(), frame.grid().height());
    frame.adjointOnGrid(coefficients, atom);
    return atom;
  }

  /** The spread of an atom's energy along its short and its long axis. */
  private static double[] axes(Plane atom) {
    double meanX = mean(atom, (x, y) -> x);
    double meanY = mean(atom, (x, y) -> y);
    double xx = mean(atom, (x, y) -> (x - meanX) * (x - meanX));
    double yy = mean(atom, (x, y) -> (y - meanY) * (y - meanY));
    double xy = mean(atom, (x, y) -> (x - meanX) * (y - meanY));
    double gap = Math.hypot((xx - yy) / 2, xy);
    return new double[] {Math.sqrt((xx + yy) / 2 - gap), Math.sqrt((xx + yy) / 2 + gap)};
  }

  private static double mean(Plane atom, TestPlanes.Shader quantity) {
    Plane weighted =
        TestPlanes.of(atom.width(), atom.height(), (x, y) -> atom.get(x, y) * quantity.at(x, y));
    return dot(atom.data(), weighted.data()) / dot(atom.data(), atom.data());
  }
}
