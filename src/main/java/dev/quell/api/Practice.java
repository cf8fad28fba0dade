package dev.quell.api;

import dev.quell.engine.Engine;
import dev.quell.engine.Methods;
import dev.quell.engine.Settings;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.method.Method;
import dev.quell.pipeline.Processed;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Denoises made-up frames in engines of its own, so that Java compiles the kernels. */
final class Practice {
  private static final int WIDTH = 256;
  private static final int HEIGHT = 96;

  /** 8-bit frames have kernels of their own. */
  private static final int[] DEPTHS = {8, 16};

  private record Run(Engine engine, FrameFormat format) {}

  private Practice() {}

  /** Gives turns to each method that the settings may run, until the time is up. */
  static void run(Settings settings, Function<Settings, Engine> engines, Duration time) {
    long start = System.nanoTime();
    List<Run> runs = new ArrayList<>();
    try {
      for (Method method : Methods.candidates(settings.method())) {
        for (int bits : DEPTHS) {
          // One thread leaves the other cores to the compiler.
          Engine engine = engines.apply(settings.withMethod(method.name()).withThreads(1));
          runs.add(new Run(engine, FrameFormat.yuv420(WIDTH, HEIGHT, bits)));
        }
      }
      for (int turn = 0; !runs.isEmpty() && goesOn(start, time); turn++) {
        Run next = runs.get(turn % runs.size());
        next.engine().push(frame(next.format(), turn / runs.size()), Processed::release);
      }
    } finally {
      runs.forEach(next -> next.engine().close());
    }
  }

  private static boolean goesOn(long start, Duration time) {
    return Duration.ofNanos(System.nanoTime() - start).compareTo(time) < 0
        && !Thread.currentThread().isInterrupted();
  }

  /** Noisy squares that drift sideways. */
  private static Frame frame(FrameFormat format, int index) {
    Frame frame = new Frame(format);
    SplittableRandom random = new SplittableRandom(index);
    for (int plane = 0; plane < format.planes(); plane++) {
      int width = format.planeWidth(plane);
      float[] samples = new float[width * format.planeHeight(plane)];
      for (int i = 0; i < samples.length; i++) {
        int square = ((i % width + index) / 24 + i / width / 24) % 3;
        samples[i] = 60 + 50 * square + random.nextInt(24);
      }
      frame.samples(plane).write(0, samples, 0, samples.length);
    }
    return frame;
  }
}
