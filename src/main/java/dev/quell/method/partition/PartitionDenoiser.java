package dev.quell.method.partition;

import dev.quell.history.StillMean;
import dev.quell.image.Grid;
import dev.quell.image.Raster;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.Target;
import dev.quell.noise.PlaneNoise;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Partitions each plane by its own noise and contrast. Luma decides where a scene ends. */
final class PartitionDenoiser implements PictureDenoiser {
  private final PartitionOptions options;
  private final Workers workers;
  private final List<Channel> channels = new ArrayList<>();

  PartitionDenoiser(PartitionOptions options, Workers workers) {
    this.options = options;
    this.workers = workers;
  }

  @Override
  public Outcome denoise(Input input, Target target) {
    if (channels.isEmpty()) {
      input.sources().forEach(p -> channels.add(new Channel(new Grid(p.width(), p.height()))));
    }
    workers.forEach(channels.size(), (p, worker) -> channels.get(p).probe(input, p));
    Channel luma = channels.get(0);
    workers.forEach(
        channels.size(), (p, worker) -> channels.get(p).iterate(input, p, luma.continues));
    // Stitching is serial, so it starts in all planes at once: colour keeps the other cores busy.
    workers.forEach(
        channels.size(), (p, worker) -> channels.get(p).partition.flatten(target.plane(p)));

    return target.outcome(
        luma.report.withRegions(
            OptionalInt.of(luma.partition.regionCount()), Optional.of(luma.partition::copyLabels)));
  }

  @Override
  public void reset() {
    channels.forEach(channel -> channel.history.forget());
  }

  /** The three steps for one plane, and what they remember. */
  private final class Channel {
    final StillMean history;
    final Iteration iteration;
    final Partition partition;
    final float[] values;
    boolean continues;
    FrameReport report = FrameReport.of(PartitionMethod.NAME, false);

    Channel(Grid grid) {
      history = new StillMean(grid, workers);
      iteration = new Iteration(grid, options, history, workers);
      values = grid.allocate();
      partition = new Partition(grid, options, history, values, workers);
    }

    void probe(Input input, int index) {
      continues =
          history.continues(input.source(index), input.noise().plane(index), input.strength(index));
    }

    /** Takes step 1, and finds each band's regions. */
    void iterate(Input input, int index, boolean sameScene) {
      boolean warm = sameScene && continues;
      Raster plane = input.source(index);
      PlaneNoise noise = input.noise().plane(index);
      if (warm) {
        history.add(plane, noise, 0, values);
      } else {
        history.restart(plane, values);
      }
      PartitionThresholds plan = PartitionThresholds.of(plane, noise, options, warm);
      double steps = iteration.run(values, plan, warm);
      partition.label(plan, warm);
      report =
          FrameReport.of(PartitionMethod.NAME, warm)
              .withIterations((int) Math.round(steps))
              .withDetail(plan.describe());
    }
  }
}
