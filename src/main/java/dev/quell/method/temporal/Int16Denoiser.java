package dev.quell.method.temporal;

import dev.quell.image.BytePlane;
import dev.quell.image.Plane;
import dev.quell.method.temporal.fixedpoint.CellMeans;
import dev.quell.method.temporal.fixedpoint.Int16Filter;
import dev.quell.method.temporal.fixedpoint.Int16Kernels;
import dev.quell.method.temporal.fixedpoint.Int16Warp;
import dev.quell.noise.NoiseProfile;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * The recursion of {@link CausalDenoiser} in 16-bit whole numbers, from a frame's bytes straight to
 * the result's. A vector holds twice the samples, and a third as much passes through memory.
 */
final class Int16Denoiser {
  private static final Int16Kernels KERNELS = Int16Kernels.best();
  private static final int BAND_ROWS = 32;

  private final Workers workers;
  private final List<Int16Filter> filters = new ArrayList<>();

  /** One for each plane of colour, or none. */
  private final List<Int16Blotches> blotches;

  private final MotionTracker tracker;

  /** How often luma is halved before motion is matched. */
  private final int scale;

  /** Luma at that size: the new picture's, and the last result's. */
  private final Plane current;

  private final Plane lastClean;
  private boolean started;

  Int16Denoiser(List<BytePlane> shape, TemporalConfig config, Workers workers) {
    this.workers = workers;
    SharedScratch scratch = SharedScratch.on(workers);
    blotches =
        shape.stream()
            .skip(1)
            .filter(plane -> config.blotches() != TemporalConfig.Blotches.NONE)
            .filter(plane -> Math.min(plane.width(), plane.height()) >= Int16Blotches.SMALLEST_SIDE)
            .map(plane -> new Int16Blotches(plane.width(), plane.height(), config, scratch))
            .toList();
    BytePlane luma = shape.get(0);
    scale = MotionTracker.coarseScale(Math.min(luma.width(), luma.height()));
    int block = scale == 0 ? Int16Warp.BLOCK / 2 : Int16Warp.BLOCK;
    for (int p = 0; p < shape.size(); p++) {
      CellMeans means = p == 0 || blotches.isEmpty() ? null : blotches.get(p - 1).means();
      filters.add(new Int16Filter(shape.get(p), block, means, workers));
    }
    current = new Plane(luma.width() >> scale, luma.height() >> scale);
    lastClean = current.copy();
    tracker = new MotionTracker(current, scale, config, workers);
  }

  /** Whether it can do a configuration's work on a picture. */
  static boolean suits(TemporalConfig config, BytePlane luma) {
    return config.fitsInt16() && Math.min(luma.width(), luma.height()) >= Int16Warp.BLOCK;
  }

  FrameReport denoise(List<BytePlane> noisy, NoiseProfile noise, List<BytePlane> clean) {
    BytePlane luma = noisy.get(0);
    workers.forBands(
        luma.height(), BAND_ROWS, (from, to, worker) -> reduce(luma, from, to, current));
    boolean warm = started && tracker.follow(current, lastClean, noise.plane(0));
    workers.forEach(
        filters.size(),
        (p, worker) -> {
          filters.get(p).add(noisy.get(p), warm ? tracker.field() : null, noise.plane(p));
          if (p > 0 && !blotches.isEmpty()) {
            blotches.get(p - 1).remove(filters.get(p), warm, tracker.field(), noise.plane(p));
          }
          Workers.Band keep =
              (from, to, unused) -> {
                if (p == 0) {
                  reduce(clean.get(0), from, to, lastClean);
                }
              };
          filters.get(p).shrink(noise.plane(p), p == 0, noise.hidesDither(), clean.get(p), keep);
        });
    started = true;
    return FrameReport.of(TemporalMethod.NAME, warm);
  }

  void reset() {
    started = false;
  }

  /** Brings a band of luma to the size at which motion is matched. */
  private void reduce(BytePlane large, int from, int to, Plane small) {
    int width = small.width();
    int stride = large.rowAt(1) - large.rowAt(0);
    for (int y = from >> scale; y < to >> scale; y++) {
      int at = large.rowAt(y << scale);
      switch (scale) {
        case 0 -> large.read(0, y, small.data(), y * width, width);
        case 1 -> KERNELS.halve(large.data(), at, at + stride, small.data(), y * width, width);
        default -> KERNELS.quarter(large.data(), at, stride, small.data(), y * width, width);
      }
    }
  }
}
