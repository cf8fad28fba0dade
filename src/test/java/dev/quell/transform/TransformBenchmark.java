package dev.quell.transform;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.support.Workers;
import java.util.concurrent.TimeUnit;
import org.jtransforms.fft.FloatFFT_2D;
import org.jtransforms.utils.CommonUtils;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A forward and an inverse transform at 512², padding included, beside FFT pairs. One thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class TransformBenchmark {
  private static final int SIDE = 512;

  private final Plane picture = TestPlanes.uniform(SIDE, SIDE, 1);
  private final Plane result = picture.copy();
  private final float[] complex = TestPlanes.uniform(2 * SIDE, SIDE, 2).data();
  private final TightFrame curvelets = Curvelets.plan(SIDE, SIDE, Workers.serial());
  private final TightFrame waveAtoms = WaveAtoms.plan(SIDE, SIDE, Workers.serial());
  private final float[][] curveletCoefficients = curvelets.newCoefficients();
  private final float[][] waveAtomCoefficients = waveAtoms.newCoefficients();
  private FloatFFT_2D fft;

  @Setup
  public void planASerialFft() {
    CommonUtils.setThreadsBeginN_2D(Long.MAX_VALUE);
    fft = new FloatFFT_2D(SIDE, SIDE);
  }

  @Benchmark
  public float[] complexFftPair() {
    fft.complexForward(complex);
    fft.complexInverse(complex, true);
    return complex;
  }

  @Benchmark
  public Plane realFftPair() {
    fft.realForward(result.data());
    fft.realInverse(result.data(), true);
    return result;
  }

  @Benchmark
  public Plane curveletPair() {
    curvelets.forward(picture, curveletCoefficients);
    curvelets.inverse(curveletCoefficients, result);
    return result;
  }

  @Benchmark
  public Plane waveAtomPair() {
    waveAtoms.forward(picture, waveAtomCoefficients);
    waveAtoms.inverse(waveAtomCoefficients, result);
    return result;
  }
}
