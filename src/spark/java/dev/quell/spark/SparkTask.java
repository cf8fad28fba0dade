package dev.quell.spark;

import dev.quell.job.Cancellation;
import dev.quell.job.cluster.ClusterTask;
import dev.quell.job.cluster.StepReport;
import java.util.Iterator;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.FlatMapFunction;

/**
 * Runs a task on an executor.
 *
 * @param lastAttempt the number of the attempt whose failure would make Spark abort the whole job
 */
record SparkTask(int lastAttempt) implements FlatMapFunction<ClusterTask, StepReport> {
  private static final long POLL_MILLIS = 200;

  @Override
  public Iterator<StepReport> call(ClusterTask task) {
    TaskContext context = TaskContext.get();
    if (context.attemptNumber() >= lastAttempt) {
      return task.giveUp("its task was lost " + context.attemptNumber() + " times").iterator();
    }
    Cancellation cancellation = new Cancellation();
    // Spark only marks a task that it no longer wants, such as the slower of two twins.
    Timer watch = new Timer("quell-task-watch", true);
    watch.schedule(
        new TimerTask() {
          @Override
          public void run() {
            if (context.isInterrupted()) {
              cancellation.request();
            }
          }
        },
        0,
        POLL_MILLIS);
    try {
      List<StepReport> reports = task.run(context.attemptNumber(), context.cpus(), cancellation);
      if (cancellation.requested()) {
        throw new TaskKilledException();
      }
      return reports.iterator();
    } finally {
      watch.cancel();
    }
  }
}
