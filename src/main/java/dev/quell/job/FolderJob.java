package dev.quell.job;

import dev.quell.media.file.FileKinds;
import dev.quell.media.file.StagedFile;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.support.QuellException;
import dev.quell.support.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Cleans the videos and stills under a folder, or several that are named, into another folder. It
 * decides where each goes and whether it is still to do, and keeps the count.
 */
public final class FolderJob implements AutoCloseable {
  private final Path out;
  private final FolderListing listing;
  private final List<FolderFile> files;
  private final FolderTally tally;
  private final JobListener listener;
  private final Deque<Path> made = new ArrayDeque<>();

  /**
   * Checks the request, lists the work, and makes the output folder.
   *
   * @param container the extension that videos get in place of their own
   * @param writingFor gives the options for outputs of these names
   */
  public FolderJob(
      List<Path> ins,
      Path out,
      Optional<String> container,
      Function<List<String>, WriteOptions> writingFor,
      JobListener listener) {
    String name = out.toString();
    boolean namesAFile = name.equals("-") || FileKinds.isVideo(name) || FileKinds.isStill(name);
    if (!Files.isDirectory(out) && (namesAFile || Files.exists(out))) {
      String cause = Files.isDirectory(ins.get(0)) ? ins.get(0) + " is a folder, so " : "";
      throw new UsageException(
          cause + "OUT must be a folder" + (cause.isEmpty() ? "" : " too") + ", unlike " + out);
    }
    this.out = out;
    this.listener = listener;
    listing = FolderListing.ofAll(ins, out);
    if (listing.files().isEmpty() && listing.errors().isEmpty()) {
      throw new QuellException(ins.get(0) + " holds no videos or stills");
    }
    List<Path> targets = targets(listing, out, container);
    files =
        filesOf(listing, targets, writingFor.apply(targets.stream().map(Path::toString).toList()));
    tally = new FolderTally(listing);
    makeFolder(out);
  }

  /** In the order of the summary and the metrics. */
  public List<FolderFile> files() {
    return files;
  }

  public List<Path> inputs() {
    return listing.sources();
  }

  /** Does the whole job on this machine. */
  public ExitStatus run(DenoiseJob job, Cleaner cleaner, ReadOptions reading, RunMetrics metrics) {
    new FolderRun(this, job, cleaner, reading, metrics).run();
    return finish(reading);
  }

  /** Makes a file's folder and returns true, or else counts the file as skipped or failed. */
  public boolean admit(FolderFile file, boolean evenIfItExists) {
    Path target = file.target();
    try {
      if (listing.isInput(target)) {
        throw new QuellException(target + " is one of the inputs, which are never written over");
      }
      // An output gets its name only when it is complete, so one that exists is finished.
      if (!evenIfItExists && Files.isRegularFile(target)) {
        listener.detail(target + " exists: skipped");
        tally.skipped();
        removePartials(file);
        return false;
      }
      makeFolder(Objects.requireNonNullElse(target.getParent(), out));
      return true;
    } catch (QuellException failure) {
      listener.failureIn(file.source().toString(), failure);
      tally.failed();
      return false;
    }
  }

  /** Counts how an admitted file ended. */
  public void ended(FolderFile file, ExitStatus status) {
    if (status.isFinished()) {
      tally.cleaned(file, status == ExitStatus.DAMAGED);
      removePartials(file);
    } else if (status != ExitStatus.INTERRUPTED) {
      tally.failed();
    }
  }

  /** Gives the summary, for files that were read with these options. */
  public ExitStatus finish(ReadOptions reading) {
    listing.errors().forEach(listener::error);
    listener.info(out + ": " + tally.summary(reading.isWhole()));
    return tally.status();
  }

  public boolean hasResults() {
    return tally.hasResults();
  }

  /** Removes the folders that it made and left empty; deleting fails for any other. */
  @Override
  public void close() {
    made.removeIf(folder -> folder.toFile().delete());
  }

  /** Videos that only their extensions told apart keep those too, as in {@code a.avi.mkv}. */
  private static List<Path> targets(FolderListing listing, Path out, Optional<String> container) {
    Map<String, Long> stems =
        listing.files().stream()
            .filter(FolderJob::changesContainer)
            .collect(
                Collectors.groupingBy(
                    file -> stem(file).toLowerCase(Locale.ROOT), Collectors.counting()));
    Map<Path, Path> sourceOf = new HashMap<>();
    List<Path> targets = new ArrayList<>();
    for (int i = 0; i < listing.files().size(); i++) {
      Path file = listing.files().get(i);
      Path target = out.resolve(file);
      if (container.isPresent() && changesContainer(file)) {
        boolean shared = stems.getOrDefault(stem(file).toLowerCase(Locale.ROOT), 0L) > 1;
        target = out.resolve((shared ? file.toString() : stem(file)) + "." + container.get());
      }
      Path source = listing.sources().get(i);
      Path other = sourceOf.putIfAbsent(target, source);
      if (other != null) {
        throw new UsageException(other + " and " + source + " would both become " + target);
      }
      targets.add(target);
    }
    return targets;
  }

  private static boolean changesContainer(Path file) {
    String name = file.toString();
    return !FileKinds.isStill(name) && !List.of("gif", "apng").contains(FileKinds.extension(name));
  }

  private static String stem(Path file) {
    String name = file.toString();
    return FileKinds.extension(name).isEmpty() ? name : name.substring(0, name.lastIndexOf('.'));
  }

  /** Beside videos, the encoder and its quality are meant for them: 23 would ruin a JPEG. */
  private static List<FolderFile> filesOf(
      FolderListing listing, List<Path> targets, WriteOptions asked) {
    boolean videos = targets.stream().map(Path::toString).anyMatch(FileKinds::isVideo);
    boolean coded = targets.stream().map(Path::toString).anyMatch(FileKinds::hasChoiceOfEncoding);
    List<FolderFile> files = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      String name = targets.get(i).toString();
      boolean meantForOthers =
          FileKinds.isStill(name) ? videos : coded && !FileKinds.hasChoiceOfEncoding(name);
      WriteOptions writing = meantForOthers ? asked.withDefaultEncoding() : asked;
      files.add(
          new FolderFile(
              listing.sources().get(i), listing.files().get(i), targets.get(i), writing));
    }
    return List.copyOf(files);
  }

  /** Removes what interrupted runs kept of a file that is now finished. */
  private void removePartials(FolderFile file) {
    for (int attempt = 1; ; attempt++) {
      Path partial = StagedFile.partialName(file.target(), attempt);
      if (!Files.isRegularFile(partial, LinkOption.NOFOLLOW_LINKS)) {
        return;
      }
      // An input may have such a name of its own, and then so has its result.
      boolean wanted =
          Files.exists(StagedFile.partialName(file.source(), attempt))
              || listing.isInput(partial)
              || files.stream().anyMatch(other -> other.target().equals(partial));
      if (!wanted) {
        if (partial.toFile().delete()) {
          listener.info("removed " + partial + ", which an interrupted run left");
        } else {
          listener.warn("cannot remove " + partial + ", which an interrupted run left");
        }
      }
    }
  }

  /** Makes a folder and those above it, and notes each new one, the deepest first. */
  private void makeFolder(Path folder) {
    if (Files.isDirectory(folder)) {
      return;
    }
    Path parent = folder.getParent();
    if (parent != null) {
      makeFolder(parent);
    }
    try {
      if (!Files.isDirectory(folder)) {
        made.push(Files.createDirectory(folder));
      }
    } catch (IOException failure) {
      throw new QuellException(
          "cannot make the folder " + folder + ": " + FolderListing.reason(failure), failure);
    }
  }
}
