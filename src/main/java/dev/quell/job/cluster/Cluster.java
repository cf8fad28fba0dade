package dev.quell.job.cluster;

import dev.quell.job.Cancellation;
import java.util.List;

/** Runs tasks on many machines, with whatever scheduling, retries and speculation it has. */
@FunctionalInterface
public interface Cluster {
  /**
   * Starts the tasks in their order, and waits for them all. Any may be run more than once.
   *
   * @param stage what to call them
   * @return the reports of one attempt at each task, or none if the job was cancelled
   */
  List<StepReport> run(String stage, List<ClusterTask> tasks, Cancellation cancellation);
}
