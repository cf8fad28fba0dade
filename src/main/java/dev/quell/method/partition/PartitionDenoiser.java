package dev.quell.method.partition;

import dev.quell.history.StillMean;
import dev.quell.image.Grid;
import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.method.Denoiser;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Partitions each plane by its own noise and contrast. Luma decides where a scene ends. */
final class PartitionDenoiser implements Denoiser {
  private final Options options;
  private final Workers workers;
  private final List<Channel> channels = new ArrayList<>();
  private boolean labelled;

  PartitionDenoiser(Options options, Workers workers) {
    this.options = options;
    this.workers = workers;
  }

  @Override
  public Outcome denoise(Input input, Picture clean) {
    if (channels.isEmpty()) {
      input
          .picture()
          .planes()
          .forEach(p -> channels.add(new Channel(new Grid(p.width(), p.height()))));
    }
    Outcome luma = channels.get(0).denoise(input, 0, true, clean);
    // Stitching is serial, so with few cores it is best to give each a colour plane of its own.
    Workers.Task colour =
        (n, worker) -> channels.get(n + 1).denoise(input, n + 1, luma.warm(), clean);
    (workers.threads() < channels.size() ? workers : Workers.serial())
        .forEach(channels.size() - 1, colour);
    labelled = true;
    return luma;
  }

  @Override
  public void reset() {
    channels.forEach(channel -> channel.history.forget());
    labelled = false;
  }

  @Override
  public boolean copyRegionLabels(int[] labels) {
    if (labelled) {
      channels.get(0).partition.copyLabels(labels);
    }
    return labelled;
  }

  /** The three steps for one plane, and what they remember. */
  private final class Channel {
    final StillMean history;
    final Iteration iteration;
    final Partition partition;
    final float[] values;

    Channel(Grid grid) {
      history = new StillMean(grid, workers);
      iteration = new Iteration(grid, options, history, workers);
      partition = new Partition(grid, options, history, workers);
      values = grid.allocate();
    }

    Outcome denoise(Input input, int index, boolean sameScene, Picture clean) {
      Plane plane = input.picture().plane(index);
      PlaneNoise noise = input.noise().plane(index);
      boolean warm = sameScene && history.continues(plane, noise, input.strength());
      if (warm) {
        history.add(plane, noise, partition.levels(), 0, values);
      } else {
        history.restart(plane, values);
      }
      Plan plan = Plan.of(plane, noise, options, warm);
      double steps = iteration.run(values, plan, warm);
      partition.flatten(values, plan, warm, clean.plane(index));
      return Outcome.of(PartitionMethod.NAME, warm)
          .withIterations((int) Math.round(steps))
          .withRegions(partition.regionCount())
          .withDetail(
              String.format(
                  Locale.ROOT,
                  "contrast %.1f, edge threshold %.1f, region threshold %.1f",
                  plan.contrast(),
                  plan.edgeThreshold(),
                  plan.regionThreshold()));
    }
  }
}
