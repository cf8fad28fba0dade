package dev.quell.method.temporal.refine;

import dev.quell.network.Inference;
import dev.quell.network.RowCache;
import dev.quell.network.UNet;
import java.util.ArrayList;
import java.util.List;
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
  private int ports;

  @Setup
  public void prepare() {
    UNet net = TrainedNetwork.valueOf(model).net();
    int cell = model.equals("PHOTO") ? 2 : 4;
    ports = model.equals("PHOTO") ? 1 : 2;
    List<RowCache> features = new ArrayList<>();
    Random random = new Random(1);
    for (int depth = 0; depth < ports; depth++, cell *= 2) {
      RowCache port =
          new RowCache(net.inputs(depth), 1280 / cell, 720 / cell, 3, (y, rows, at) -> {});
      for (int i = 0; i < port.data.length; i++) {
        port.data[i] = (float) random.nextGaussian();
      }
      features.add(port);
    }
    inference = new Inference(net, features, 1);
  }

  @Benchmark
  public float[] layers() {
    inference.clear();
    for (int y = 0; y < inference.output(0).height; y++) {
      for (int depth = 0; depth < ports; depth++) {
        inference.output(depth).row(y >> depth);
      }
    }
    return inference.output(0).data;
  }
}
