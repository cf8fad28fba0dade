package dev.quell.job.cluster;

import dev.quell.job.Cancellation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** What one machine does in one go: a long step, or a batch of short ones. */
public final class ClusterTask implements Serializable {
  private static final long serialVersionUID = 1;

  /** A batch holds about as many pixels as a few seconds of standard definition do. */
  private static final long BATCH_PIXELS = 50_000_000;

  private static final int MOST_STEPS = 64;

  private final List<Step> steps = new ArrayList<>();
  private long pixels;

  private ClusterTask() {}

  /** The longest come first, so that none is left to run alone at the end. */
  static List<ClusterTask> of(List<Step> steps) {
    List<ClusterTask> tasks = new ArrayList<>();
    ClusterTask batch = new ClusterTask();
    for (Step step :
        steps.stream().sorted(Comparator.comparing(Step::pixels).reversed()).toList()) {
      ClusterTask task = step.joinsBatch() ? batch : new ClusterTask();
      if (task.steps.isEmpty()) {
        tasks.add(task);
      }
      task.steps.add(step);
      task.pixels += step.pixels();
      if (batch.pixels >= BATCH_PIXELS || batch.steps.size() == MOST_STEPS) {
        batch = new ClusterTask();
      }
    }
    tasks.sort(Comparator.comparingLong(task -> -task.pixels));
    return tasks;
  }

  /**
   * Takes the steps. One that fails gives a report, and does not keep the others from running.
   *
   * @param attempt how often this task has been started before
   */
  public List<StepReport> run(int attempt, int threads, Cancellation cancellation) {
    List<Step> inTurn = new ArrayList<>(steps);
    if (attempt % 2 == 1) {
      // If one file brings its process down, this reaches those behind it.
      Collections.reverse(inTurn);
    }
    return inTurn.stream().map(step -> new StepRun(step, threads, cancellation).run()).toList();
  }

  /** Fails the files that are not finished, so that the rest of the job can go on. */
  public List<StepReport> giveUp(String why) {
    return steps.stream().map(step -> new StepRun(step, 1, new Cancellation()).fail(why)).toList();
  }
}
