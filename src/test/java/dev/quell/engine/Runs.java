package dev.quell.engine;

import dev.quell.image.Frame;
import dev.quell.image.Plane;
import dev.quell.image.TestFootage;
import dev.quell.image.TestPlanes;
import dev.quell.pipeline.Processed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs whole clips through an engine. */
final class Runs {
  private Runs() {}

  static List<Processed> frames(Settings settings, List<Frame> frames) {
    return frames(Engine.forVideo(settings), frames);
  }

  /** Closes the engine. */
  static List<Processed> frames(Engine engine, List<Frame> frames) {
    List<Processed> results = new ArrayList<>();
    try (engine) {
      frames.forEach(frame -> engine.push(frame, results::add));
      engine.finish(results::add);
    }
    return results;
  }

  /** Adds fresh noise to each plane, and denoises them as 8-bit gray frames. */
  static List<Processed> noisy(Settings settings, double sigma, List<Plane> clean) {
    return frames(
        settings,
        IntStream.range(0, clean.size())
            .mapToObj(n -> TestFootage.frameOf(TestPlanes.noisy(clean.get(n), sigma, n + 1)))
            .toList());
  }

  static List<Plane> clip(int count, IntFunction<Plane> frame) {
    return IntStream.range(0, count).mapToObj(frame).toList();
  }

  static Plane luma(Processed processed) {
    return TestFootage.planeOf(processed.result(), 0);
  }

  static double psnr(List<Plane> clean, List<Processed> results, int frame) {
    return TestPlanes.psnr(clean.get(frame), luma(results.get(frame)));
  }
}
