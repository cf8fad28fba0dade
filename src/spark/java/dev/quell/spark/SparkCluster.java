package dev.quell.spark;

import dev.quell.cli.ClusterMain;
import dev.quell.job.Cancellation;
import dev.quell.job.cluster.Cluster;
import dev.quell.job.cluster.ClusterTask;
import dev.quell.job.cluster.StepReport;
import dev.quell.support.QuellException;
import dev.quell.support.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Runs each stage of a job as a Spark job, with a partition for each task. */
public final class SparkCluster implements Cluster, AutoCloseable {
  private static final String MOST_FAILURES = "spark.task.maxFailures";

  /** It starts with the first stage, so that wrong usage is refused at once. */
  private @Nullable JavaSparkContext context;

  private SparkCluster() {}

  /** For {@code spark-submit}. The arguments are those of {@code quell denoise}. */
  public static void main(String[] args) {
    int status;
    try (SparkCluster cluster = new SparkCluster()) {
      status = ClusterMain.run(cluster, args);
    }
    System.exit(status);
  }

  @Override
  public List<StepReport> run(String stage, List<ClusterTask> tasks, Cancellation cancellation) {
    if (context == null) {
      context = new JavaSparkContext(configuration());
    }
    context.setJobDescription(stage);
    int lastAttempt = Math.max(1, Integer.parseInt(context.getConf().get(MOST_FAILURES)) - 1);
    Future<List<StepReport>> reports =
        context.parallelize(tasks, tasks.size()).flatMap(new SparkTask(lastAttempt)).collectAsync();
    cancellation.onStop(() -> reports.cancel(false));
    try {
      return reports.get();
    } catch (CancellationException | ExecutionException failure) {
      if (cancellation.requested()) {
        return List.of();
      }
      String why = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
      throw new QuellException("Spark gave up " + stage + ": " + why, failure);
    } catch (InterruptedException interrupted) {
      throw Threads.failure(interrupted);
    }
  }

  @Override
  public void close() {
    if (context != null) {
      context.close();
    }
  }

  /** Whatever was given to {@code spark-submit} wins over these. */
  private static SparkConf configuration() {
    SparkConf conf =
        new SparkConf()
            .setIfMissing("spark.master", "local[*]")
            .setIfMissing("spark.app.name", "Quell")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", String.valueOf(System.console() != null))
            .setIfMissing(MOST_FAILURES, "8")
            .setIfMissing("spark.executor.defaultJavaOptions", executorFlags())
            // As in the launcher: names in any script, and FFmpeg's freed memory given back.
            .setIfMissing("spark.executorEnv.LC_ALL", "C.UTF-8")
            .setIfMissing("spark.executorEnv.MALLOC_ARENA_MAX", "2");
    if (conf.get("spark.master").matches("local(\\[.*)?")) {
      // Nothing outside this process has any business with it.
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    return conf;
  }

  /** The launcher's flags. Without the module or the compiler's flags, kernels are far slower. */
  private static String executorFlags() {
    try (InputStream file =
        Objects.requireNonNull(SparkCluster.class.getResourceAsStream("jvm.options"))) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> line.startsWith("-"))
          .collect(Collectors.joining(" ", "--add-modules=jdk.incubator.vector ", ""));
    } catch (IOException damaged) {
      throw new UncheckedIOException(damaged);
    }
  }
}
