package dev.quell.cli;

import dev.quell.engine.Settings;
import dev.quell.engine.WarmUp;
import dev.quell.job.Cleaner;
import dev.quell.job.DenoiseJob;
import dev.quell.job.ExitStatus;
import dev.quell.job.FolderJob;
import dev.quell.job.RunMetrics;
import dev.quell.job.cluster.Cluster;
import dev.quell.job.cluster.ClusterJob;
import dev.quell.media.Recorder;
import dev.quell.media.file.FileKinds;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.support.UsageException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks the request, and hands it to a job for one input or for a folder. */
@Command(
    name = "denoise",
    customSynopsis = {
      "quell denoise [OPTIONS] IN OUT",
      "       quell denoise [OPTIONS] IN... FOLDER/"
    },
    description = "Clean a video, still, image sequence, folder, camera or stream.")
final class DenoiseCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "IN",
      description =
          "A file, a folder, a pattern such as f%%04d.png, camera:N, a URL, or - for Y4M.")
  String in = "";

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description =
          "A file, whose extension is its format; a folder; a pattern; an rtmp, srt or udp"
              + " address; /dev/videoN; or - for Y4M.")
  String out = "";

  /** With these, the last word is the folder, and every word before it is an input. */
  @Parameters(index = "2..*", hidden = true)
  List<String> more = new ArrayList<>();

  @Option(
      names = "--container",
      order = 39,
      paramLabel = "EXT",
      description = "Into a folder, write each video as mp4, mkv or the like. Default: as it is.")
  @Nullable String container;

  @Mixin final SettingsOptions settingsOptions = new SettingsOptions();
  @Mixin final InputOptions inputOptions = new InputOptions();
  @Mixin final OutputOptions outputOptions = new OutputOptions();
  @Mixin final GrainTableOption grainTable = new GrainTableOption();
  @Mixin final MetricsOptions metricsOptions = new MetricsOptions();
  @Mixin final SegmentOptions segmentOptions = new SegmentOptions();

  /** Where the job runs, unless that is here. */
  @Nullable Cluster cluster;

  @Override
  ExitStatus run(Messages messages) {
    InputOptions.checkNamed("IN", in);
    InputOptions.checkNamed("OUT", out);
    more.forEach(name -> InputOptions.checkNamed("OUT", name));
    if (!more.isEmpty() && !namesAFolder(more.get(more.size() - 1))) {
      throw new UsageException(
          "unexpected argument '%s': several inputs go into a folder, as in a.mp4 b.mp4 clean/"
              .formatted(more.get(0)));
    }
    Settings settings = grainTable.over(settingsOptions.settings(messages));
    ReadOptions reading = inputOptions.readOptions(messages);
    WriteOptions writing = writingFor(List.of(out), messages);
    if (cluster == null) {
      WarmUp.addMethod(settings);
      messages.kernels();
    } else if (settings.grainTable() || grainTable.named().isPresent()) {
      throw new UsageException("a grain table needs all of a file's frames, so not a cluster");
    } else if (settingsOptions.threads != null) {
      messages.warn("--threads has no effect on a cluster, where a task has the cores it is given");
    }
    return !more.isEmpty() || InputOptions.isFolder(in) || (namesAFolder(out) && isFile(in))
        ? folder(settings, reading, writing, messages)
        : single(settings, reading, writing, messages);
  }

  private ExitStatus single(
      Settings settings, ReadOptions reading, WriteOptions writing, Messages messages) {
    if (container != null) {
      throw new UsageException("--container is for a folder; here OUT's extension is the format");
    }
    InputOptions.checkStandardInput(in, metricsOptions.reference);
    if (!out.equals("-") && out.equals(metricsOptions.reference)) {
      throw new UsageException(out + " is the reference, which is never written over");
    }
    if (cluster != null) {
      return singleOn(cluster, settings, reading, writing, messages);
    }
    Cleaner cleaner = segmentOptions.cleaner();
    // Until the input is open there is nothing to finish, and a signal may simply end the program.
    try (MediaInput input = inputOptions.open(in, messages);
        Interrupt interrupt = Interrupt.watch();
        RunMetrics metrics =
            metricsOptions.open(
                false, writing.overwrite(), settingsOptions.withOwnFiles(input.files()), messages);
        RunMetrics.InputSink sink = metrics.sinkFor(input, reading)) {
      DenoiseJob job = new DenoiseJob(settings, writing, interrupt, messages);
      job = grainTable.addTo(job, settingsOptions.withOwnFiles(input.files()), out, metricsOptions);
      String name = out.equals("-") ? "standard output" : out;
      ExitStatus status = cleaner.run(job, input, out, name, sink, "Cleaning").status();
      metrics.finish(status);
      return status;
    }
  }

  private ExitStatus singleOn(
      Cluster on, Settings settings, ReadOptions reading, WriteOptions writing, Messages messages) {
    Optional<String> reference = Optional.ofNullable(metricsOptions.reference);
    if (!isFile(in) || !reference.map(DenoiseCommand::isFile).orElse(true)) {
      throw new UsageException(
          (isFile(in) ? reference.orElse("") : in) + " is not a file, which a cluster needs");
    }
    boolean named = FileKinds.isVideo(out) || FileKinds.isStill(out);
    if (!named || Recorder.isSent(out) || FileKinds.isSequence(out)) {
      throw new UsageException("a cluster writes a video, a still or a folder, unlike " + out);
    }
    List<Path> inputs = settingsOptions.withOwnFiles(List.of(Path.of(in)));
    try (Interrupt interrupt = Interrupt.watch();
        RunMetrics metrics = metricsOptions.open(false, writing.overwrite(), inputs, messages)) {
      DenoiseJob job = new DenoiseJob(settings, writing, interrupt, messages);
      return new ClusterJob(on, job, reading, segmentOptions.seconds(), metrics)
          .run(Path.of(in), Path.of(out), reference);
    }
  }

  private ExitStatus folder(
      Settings settings, ReadOptions reading, WriteOptions writing, Messages messages) {
    grainTable.checkForFolder();
    String reference = metricsOptions.reference;
    if (reference != null && !new File(reference).isDirectory()) {
      throw new UsageException(
          "OUT is a folder, so --reference must be a folder too, unlike " + reference);
    }
    if (Recorder.isSent(more.isEmpty() ? out : more.get(more.size() - 1))) {
      throw new UsageException("an address or a virtual camera takes one input, and is no folder");
    }
    List<Path> ins = new ArrayList<>(List.of(Path.of(in), Path.of(out)));
    more.forEach(name -> ins.add(Path.of(name)));
    Path into = ins.remove(ins.size() - 1);
    try (Interrupt interrupt = Interrupt.watch();
        FolderJob folder =
            new FolderJob(ins, into, extension(), names -> writingFor(names, messages), messages);
        RunMetrics metrics =
            metricsOptions.openForFolder(
                writing.overwrite(), settingsOptions.withOwnFiles(folder.inputs()), messages)) {
      DenoiseJob job = new DenoiseJob(settings, writing, interrupt, messages);
      if (cluster != null) {
        return new ClusterJob(cluster, job, reading, segmentOptions.seconds(), metrics).run(folder);
      }
      ExitStatus status = folder.run(job, segmentOptions.cleaner(), reading, metrics);
      if (folder.hasResults()) {
        metrics.commit();
      }
      return status;
    }
  }

  private WriteOptions writingFor(List<String> outputs, Messages messages) {
    return outputOptions.writeOptions(settingsOptions.saved().encodingFor(outputs), messages);
  }

  private Optional<String> extension() {
    if (container != null && !FileKinds.isVideo("." + container)) {
      throw new UsageException(
          "--container takes a video's extension, such as mp4, mkv, mov or webm, not '%s'"
              .formatted(container));
    }
    return Optional.ofNullable(container).map(name -> FileKinds.extension("." + name));
  }

  private static boolean namesAFolder(String name) {
    return name.endsWith("/") || name.endsWith(File.separator) || InputOptions.isFolder(name);
  }

  private static boolean isFile(String name) {
    return !name.equals("-") && new File(name).isFile();
  }
}
