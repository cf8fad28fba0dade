package dev.quell.job.cluster;

import dev.quell.job.DenoiseJob;
import dev.quell.job.ExitStatus;
import dev.quell.job.FolderFile;
import dev.quell.job.FolderJob;
import dev.quell.job.JobListener;
import dev.quell.job.RunMetrics;
import dev.quell.job.RunSummary;
import dev.quell.job.segment.FileOrder;
import dev.quell.job.segment.Recipe;
import dev.quell.job.segment.SegmentPlan;
import dev.quell.job.segment.SegmentedFile;
import dev.quell.job.segment.WorkFolder;
import dev.quell.media.file.StagedFile;
import dev.quell.media.model.Encoding;
import dev.quell.media.model.ReadOptions;
import dev.quell.report.MetricsRow;
import dev.quell.support.QuellException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The driver of a job on a cluster. It has the files planned, then their segments and the short
 * ones cleaned, and then the segments joined. It decodes nothing itself, and runs once.
 */
public final class ClusterJob {
  private final Cluster cluster;
  private final DenoiseJob job;
  private final JobListener listener;
  private final ReadOptions reading;
  private final double segmentSeconds;
  private final RunMetrics metrics;
  private final Map<Encoding, Recipe> recipes = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  /** What is known of one file so far. */
  private static final class Entry {
    final FolderFile file;
    final FileOrder order;
    String key = "";
    boolean skipped;
    ExitStatus status = ExitStatus.INTERRUPTED;

    Entry(FolderFile file, FileOrder order) {
      this.file = file;
      this.order = order;
    }

    WorkFolder work() {
      return new WorkFolder(file.target(), key);
    }
  }

  /** A segment has the usual length if {@code segmentSeconds} is 0. */
  public ClusterJob(
      Cluster cluster,
      DenoiseJob job,
      ReadOptions reading,
      double segmentSeconds,
      RunMetrics metrics) {
    this.cluster = cluster;
    this.job = job;
    this.reading = reading;
    this.segmentSeconds = segmentSeconds;
    this.metrics = metrics;
    listener = job.listener();
  }

  /** Cleans a folder's files, and commits the metrics. */
  public ExitStatus run(FolderJob folder) {
    for (FolderFile file : folder.files()) {
      // A killed driver may have left an output whose metrics are still in its work folder.
      if (folder.admit(file, file.writing().overwrite() || WorkFolder.existsFor(file.target()))) {
        add(file, metrics.cleanCopyOf(file.source().toString(), file.within()));
      }
    }
    runStages();
    for (Entry entry : entries) {
      if (!entry.skipped || folder.admit(entry.file, false)) {
        folder.ended(entry.file, entry.status);
      }
    }
    if (folder.hasResults()) {
      metrics.commit();
    }
    removeWork();
    return folder.finish(reading);
  }

  /** Cleans one file, and commits the metrics. */
  public ExitStatus run(Path source, Path target, Optional<String> reference) {
    List<Path> inputs = List.of(source, reference.map(Path::of).orElse(source));
    StagedFile.check(target, job.writing().overwrite() || WorkFolder.existsFor(target), inputs);
    add(new FolderFile(source, source, target, job.writing()), reference);
    runStages();
    Entry entry = entries.get(0);
    if (entry.skipped) {
      throw new QuellException(target + " exists; use --overwrite to replace it");
    }
    if (entry.status.isFinished()) {
      metrics.commit();
    } else if (entry.status == ExitStatus.INTERRUPTED) {
      listener.error("interrupted; the same command goes on");
    }
    removeWork();
    return entry.status;
  }

  private void add(FolderFile file, Optional<String> reference) {
    Recipe recipe =
        recipes.computeIfAbsent(
            file.writing().encoding(),
            encoding -> Recipe.of(job.settings(), encoding, reading, segmentSeconds));
    // A worker has another working folder.
    FileOrder order =
        new FileOrder(
            file.source().toAbsolutePath().toString(),
            file.target().toAbsolutePath().toString(),
            reference.map(name -> Path.of(name).toAbsolutePath().toString()).orElse(null),
            recipe);
    entries.add(new Entry(file, order));
  }

  private void runStages() {
    List<Step> plans = new ArrayList<>();
    for (Entry entry : entries) {
      boolean overwrite = entry.file.writing().overwrite();
      long bytes = entry.file.source().toFile().length();
      plans.add(
          new Step(
              Step.Kind.PLAN,
              plans.size(),
              entry.order,
              overwrite,
              listener.verbose(),
              "",
              null,
              bytes));
    }
    List<Step> left = runStage("planning", plans);
    runStage("cleaning", left.stream().filter(step -> step.kind() != Step.Kind.JOIN).toList());
    runStage("joining", left.stream().filter(step -> step.kind() == Step.Kind.JOIN).toList());
    for (Entry entry : entries) {
      if (!entry.key.isEmpty() && !entry.skipped && entry.status != ExitStatus.FAILED) {
        collect(entry);
      }
    }
  }

  /** Runs the steps of the files that have not failed, and gives those that are to follow. */
  private List<Step> runStage(String name, List<Step> steps) {
    List<Step> due =
        steps.stream()
            .filter(step -> entries.get(step.file()).status != ExitStatus.FAILED)
            .toList();
    List<Step> next = new ArrayList<>();
    if (due.isEmpty() || job.cancellation().requested()) {
      return next;
    }
    List<ClusterTask> tasks = ClusterTask.of(due);
    listener.info(name + ": " + RunSummary.count(tasks.size(), "task"));
    for (StepReport report : cluster.run(name, tasks, job.cancellation())) {
      Entry entry = entries.get(report.file);
      if (entry.status != ExitStatus.FAILED) {
        report.said.forEach(line -> line.tell(listener));
        entry.key = report.key;
        entry.skipped = report.skipped;
        entry.status = report.failed ? ExitStatus.FAILED : entry.status;
        next.addAll(report.next);
      }
    }
    return next;
  }

  /** Passes on the messages and the metrics of a file, if it is finished. */
  private void collect(Entry entry) {
    try {
      Receipt.in(entry.work())
          .filter(receipt -> !Files.exists(Receipt.outputIn(entry.work(), entry.order)))
          .ifPresent(receipt -> tell(entry, receipt));
    } catch (QuellException failure) {
      listener.failureIn(entry.file.source().toString(), failure);
      entry.status = ExitStatus.FAILED;
    }
    metrics.keepOrDiscardRows(entry.status.isFinished());
  }

  private void tell(Entry entry, Receipt receipt) {
    receipt.said().forEach(line -> line.tell(listener));
    RunSummary summary = new RunSummary();
    Consumer<MetricsRow> rows = row -> metrics.write(entry.file.source().toString(), row);
    receipt.rows().forEach(rows);
    SegmentPlan plan = receipt.joined();
    if (plan != null) {
      new SegmentedFile(entry.order, entry.work(), job, reading)
          .forEachRow(plan, rows.andThen(summary::add));
      long before = reading.isWhole() ? entry.file.source().toFile().length() : 0;
      String sizes = RunSummary.sizes(before, entry.file.target().toFile().length());
      listener.info(entry.order.target() + ": " + summary.line(plan.segments().size(), 0) + sizes);
    }
    entry.status = receipt.status();
  }

  /** The segments of a file that failed or was interrupted stay for the next run. */
  private void removeWork() {
    for (Entry entry : entries) {
      if (entry.status.isFinished()) {
        WorkFolder.removeFor(entry.file.target());
      } else if (!entry.key.isEmpty()) {
        entry.work().tidy();
      }
    }
  }
}
