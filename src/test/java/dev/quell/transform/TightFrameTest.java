package dev.quell.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.support.Workers;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** What holds for every frame. */
class TightFrameTest {
  enum Kind {
    CURVELETS,
    WAVE_ATOMS,
    COMPLEX_WAVE_ATOMS;

    TightFrame plan(int width, int height, Workers workers) {
      return switch (this) {
        case CURVELETS -> Curvelets.plan(width, height, workers);
        case WAVE_ATOMS -> WaveAtoms.plan(width, height, workers);
        case COMPLEX_WAVE_ATOMS -> WaveAtoms.planComplex(width, height, workers);
      };
    }
  }

  @Property(seed = "81", tries = 45)
  void anyPictureComesBack(
      @ForAll Kind kind,
      @ForAll @IntRange(min = 1, max = 340) int width,
      @ForAll @IntRange(min = 1, max = 150) int height) {
    assertComesBack(kind, width, height);
  }

  @Property
  void onePixelAndALongStripComeBack(@ForAll Kind kind) {
    assertComesBack(kind, 1, 1);
    assertComesBack(kind, 3, 4001);
  }

  @Property(seed = "82", tries = 30)
  void keepsEnergyAndHasItsAdjointOnTheGrid(
      @ForAll Kind kind,
      @ForAll @IntRange(min = 1, max = 150) int width,
      @ForAll @IntRange(min = 1, max = 280) int height,
      @ForAll long seed) {
    TightFrame frame = kind.plan(width, height, Workers.serial());
    Plane back = new Plane(frame.grid().width(), frame.grid().height());
    Plane plane = TestPlanes.noisy(back, 1, seed);
    float[][] coefficients = frame.newCoefficients();
    frame.forwardOnGrid(plane, coefficients);
    double energy = dot(plane.data(), plane.data());
    assertThat(dot(coefficients, coefficients)).isCloseTo(energy, withinPercentage(1e-3));

    // Random coefficients are not the transform of anything.
    float[][] other = frame.newCoefficients();
    Random random = new Random(seed + 1);
    for (float[] band : other) {
      for (int i = 0; i < band.length; i++) {
        band[i] = random.nextFloat() - 0.5f;
      }
    }
    frame.adjointOnGrid(other, back);
    assertThat(Math.abs(dot(coefficients, other) - dot(plane.data(), back.data())))
        .isLessThan(1e-5 * Math.sqrt(energy));
  }

  @Property
  void filteringIsForwardThenInverseOnAnyNumberOfThreads(@ForAll Kind kind) {
    Plane picture = TestPlanes.uniform(90, 41, 3);
    TightFrame serial = kind.plan(90, 41, Workers.serial());
    float[][] coefficients = serial.newCoefficients();
    serial.forward(picture, coefficients);
    for (int b = 0; b < coefficients.length; b += 3) {
      coefficients[b] = new float[coefficients[b].length];
    }
    Plane expected = picture.copy();
    serial.inverse(coefficients, expected);

    try (Workers workers = new Workers(3)) {
      kind.plan(90, 41, workers).filter(picture, picture, (band, values) -> band % 3 != 0);
    }
    assertThat(picture.data()).isEqualTo(expected.data());
  }

  @Property
  void predictsEachBandsShareOfCorrelatedNoise(@ForAll Kind kind) {
    TightFrame frame = kind.plan(440, 310, Workers.serial());
    int width = frame.grid().width();
    Plane white = TestPlanes.noisy(new Plane(width, frame.grid().height()), 1, 5);
    Plane noise =
        TestPlanes.of(
            width, white.height(), (x, y) -> white.get(x, y) + 0.7 * white.get((x + 1) % width, y));
    float[][] coefficients = frame.newCoefficients();
    frame.forwardOnGrid(noise, coefficients);

    for (int b = 0; b < coefficients.length; b++) {
      Subband band = frame.bands().get(b);
      int count = band.shape().columns() * band.shape().rows();
      if (band.shape().scale() > 0) {
        double predicted = band.noiseVariance((fx, fy) -> 1.49 + 1.4 * Math.cos(2 * Math.PI * fx));
        assertThat(dot(coefficients[b], coefficients[b]) / count)
            .isCloseTo(predicted, withinPercentage(3 + 700 / Math.sqrt(count)));
      }
    }
  }

  @Example
  void padsByMirroring() {
    PeriodicGrid grid = new PeriodicGrid(3, 1);
    Plane padded = new Plane(grid.width(), grid.height());
    grid.pad(new Plane(3, 1, new float[] {1, 2, 3}), padded);
    assertThat(padded.data()).containsSequence(2, 1, 1, 2, 3, 3, 2).doesNotContain(0);
  }

  @Example
  void refusesWhatIsOfAnotherSize() {
    TightFrame frame = Curvelets.plan(8, 9, Workers.serial());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> frame.forward(new Plane(9, 8), frame.newCoefficients()))
        .withMessage("planned for 8x9, not 9x8");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> frame.inverse(new float[2][2], new Plane(8, 9)));
  }

  static double dot(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (double) a[i] * b[i];
    }
    return sum;
  }

  private static double dot(float[][] a, float[][] b) {
    double sum = 0;
    for (int band = 0; band < a.length; band++) {
      sum += dot(a[band], b[band]);
    }
    return sum;
  }

  private static void assertComesBack(Kind kind, int width, int height) {
    Plane picture = TestPlanes.uniform(width, height, width);
    TightFrame frame = kind.plan(width, height, Workers.serial());
    float[][] coefficients = frame.newCoefficients();
    Plane back = new Plane(width, height);
    frame.forward(picture, coefficients);
    frame.inverse(coefficients, back);
    assertThat(TestPlanes.psnr(picture, back)).isGreaterThan(125);
  }
}
