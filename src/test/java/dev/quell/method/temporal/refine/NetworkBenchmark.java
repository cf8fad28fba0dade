package dev.quell.method.temporal.refine;

import dev.quell.network.Inference;
import dev.quell.network.RowCache;
import dev.quell.network.UNet;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each network's layers, without the making of its inputs, on a 720p picture and one core. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class NetworkBenchmark {
  @Param({"SMALL", "LARGE", "PHOTO"})
  public String model;

  private Inference inference;

  @Setup
  public void prepare() {
    UNet net = TrainedNetwork.valueOf(model).net();
    int cell = model.equals("PHOTO") ? 2 : 4;
    RowCache features = new RowCache(net.inputs(), 1280 / cell, 720 / cell, 3, (y, rows, at) -> {});
    Random random = new Random(1);
    for (int i = 0; i < features.data.length; i++) {
      features.data[i] = (float) random.nextGaussian();
    }
    inference = new Inference(net, features, 1);
  }

  @Benchmark
  public float[] layers() {
    inference.clear();
    RowCache output = inference.output();
    for (int y = 0; y < output.height; y++) {
      output.row(y);
    }
    return output.data;
  }
}
