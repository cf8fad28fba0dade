package dev.quell.method.temporal;

import dev.quell.image.BytePlane;
import dev.quell.image.Plane;
import dev.quell.method.temporal.fixedpoint.Int16Filter;
import dev.quell.method.temporal.fixedpoint.Int16Kernels;
import dev.quell.method.temporal.fixedpoint.Int16Warp;
import dev.quell.noise.NoiseProfile;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.util.List;

/**
 * The recursion of {@link CausalDenoiser} in 16-bit whole numbers, from a frame's bytes straight to
 * the result's. A vector holds twice the samples, and a third as much passes through memory.
 */
final class Int16Denoiser {
  private static final Int16Kernels KERNELS = Int16Kernels.best();
  private static final int BAND_ROWS = 32;

  private final Workers workers;
  private final List<Int16Filter> filters;

  /** One for each plane of colour, or none. */
  private final List<Int16Blotches> blotches;

  private final MotionTracker tracker;

  /** Luma at half size, where motion is matched: the new picture's, and the last result's. */
  private final Plane current;

  private final Plane lastClean;
  private boolean started;

  Int16Denoiser(List<BytePlane> shape, TemporalConfig config, Workers workers) {
    this.workers = workers;
    filters = shape.stream().map(plane -> new Int16Filter(plane, workers)).toList();
    SharedScratch scratch = SharedScratch.on(workers);
    blotches =
        shape.stream()
            .skip(1)
            .filter(plane -> config.blotches() != TemporalConfig.Blotches.NONE)
            .filter(plane -> Math.min(plane.width(), plane.height()) >= Int16Blotches.SMALLEST_SIDE)
            .map(plane -> new Int16Blotches(plane.width(), plane.height(), config, scratch))
            .toList();
    current = new Plane(shape.get(0).width() / 2, shape.get(0).height() / 2);
    lastClean = current.copy();
    tracker = new MotionTracker(current, 1, config, workers);
  }

  /** Whether it can do a configuration's work on a picture. */
  static boolean suits(TemporalConfig config, BytePlane luma) {
    return config.fitsInt16() && Math.min(luma.width(), luma.height()) >= Int16Warp.BLOCK;
  }

  FrameReport denoise(List<BytePlane> noisy, NoiseProfile noise, List<BytePlane> clean) {
    halve(noisy.get(0), current);
    boolean warm = started && tracker.follow(current, lastClean, noise.plane(0));
    workers.forEach(
        filters.size(),
        (p, worker) -> {
          filters.get(p).add(noisy.get(p), warm ? tracker.field() : null, noise.plane(p));
          if (p > 0 && !blotches.isEmpty()) {
            halve(noisy.get(p), blotches.get(p - 1).half());
            blotches.get(p - 1).remove(filters.get(p), warm, tracker.field(), noise.plane(p));
          }
          filters.get(p).shrink(noise.plane(p), p == 0, noise.hidesDither(), clean.get(p));
          if (p == 0) {
            halve(clean.get(0), lastClean);
          }
        });
    started = true;
    return FrameReport.of(TemporalMethod.NAME, warm);
  }

  void reset() {
    started = false;
  }

  private void halve(BytePlane large, Plane small) {
    int width = small.width();
    workers.forBands(
        small.height(),
        BAND_ROWS,
        (from, to, worker) -> {
          for (int y = from; y < to; y++) {
            KERNELS.halve(
                large.data(),
                large.rowAt(2 * y),
                large.rowAt(2 * y + 1),
                small.data(),
                y * width,
                width);
          }
        });
  }
}
