package dev.quell.job;

import dev.quell.media.MediaInputs;
import dev.quell.media.file.FileKinds;
import dev.quell.media.file.StagedFile;
import dev.quell.media.model.MediaInput;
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
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/** Cleans each video and still under one folder into the same place under another. */
public final class FolderJob implements AutoCloseable {
  private static final int MOST_KINDS_NAMED = 12;

  private final Path in;
  private final Path out;
  private final FolderListing listing;
  private final JobListener listener;
  private final Deque<Path> made = new ArrayDeque<>();
  private int cleaned;
  private int damaged;
  private int skipped;
  private int failed;

  /** Checks the folders, lists the work, and makes the output folder. */
  public FolderJob(Path in, Path out, JobListener listener) {
    String name = out.toString();
    boolean namesAFile = name.equals("-") || FileKinds.isVideo(name) || FileKinds.isStill(name);
    if (!Files.isDirectory(out) && (namesAFile || Files.exists(out))) {
      throw new UsageException(in + " is a folder, so OUT must be a folder too, unlike " + out);
    }
    this.in = in;
    this.out = out;
    this.listener = listener;
    listing = FolderListing.of(in, out);
    if (listing.files().isEmpty() && listing.errors().isEmpty()) {
      throw new QuellException(in + " holds no videos or stills");
    }
    makeFolder(out);
  }

  public List<Path> inputs() {
    return listing.files().stream().map(in::resolve).toList();
  }

  public ExitStatus run(DenoiseJob job, ReadOptions reading, RunMetrics metrics) {
    List<Path> files = listing.files();
    listing.errors().forEach(listener::error);
    failed = listing.errors().size();
    for (int i = 0; i < files.size() && !job.cancellation().requested(); i++) {
      Path file = files.get(i);
      int before = cleaned;
      try {
        clean(file, job, reading, metrics, (i + 1) + "/" + files.size());
      } catch (RuntimeException | OutOfMemoryError failure) {
        listener.failureIn(in.resolve(file).toString(), failure);
        failed++;
      }
      metrics.keepOrDiscardRows(cleaned > before);
    }
    int left = files.size() + listing.errors().size() - cleaned - skipped - failed;
    listener.info(summary(left));
    if (left > 0) {
      return ExitStatus.INTERRUPTED;
    }
    if (failed > 0) {
      return ExitStatus.FAILED;
    }
    return damaged > 0 ? ExitStatus.DAMAGED : ExitStatus.DONE;
  }

  public boolean hasResults() {
    return cleaned + skipped > 0;
  }

  /** Removes the folders that it made and left empty; deleting fails for any other. */
  @Override
  public void close() {
    made.removeIf(folder -> folder.toFile().delete());
  }

  private void clean(
      Path file, DenoiseJob job, ReadOptions reading, RunMetrics metrics, String label) {
    Path target = out.resolve(file);
    if (listing.isInput(target)) {
      throw new QuellException(target + " is one of the inputs, which are never written over");
    }
    // An output gets its name only when it is complete, so one that exists is finished.
    if (!job.writing().overwrite() && Files.isRegularFile(target)) {
      listener.detail(target + " exists: skipped");
      skipped++;
      removePartials(file);
      return;
    }
    makeFolder(Objects.requireNonNullElse(target.getParent(), out));
    String source = in.resolve(file).toString();
    DenoiseJob named =
        job.withWriting(
            writingFor(file, job.writing())
                .withNotices(
                    notice ->
                        listener.warn(notice.contains(source) ? notice : source + ": " + notice)));
    try (MediaInput input = MediaInputs.open(source, reading);
        RunMetrics.InputSink sink = metrics.sinkFor(input, reading, file)) {
      Path written = literal(target);
      ExitStatus status =
          named.run(input, written.toString(), target.toString(), sink, label).status();
      if (status != ExitStatus.INTERRUPTED && !written.equals(target)) {
        rename(written, target);
      }
      if (status != ExitStatus.INTERRUPTED) {
        cleaned++;
        removePartials(file);
      }
      damaged += status == ExitStatus.DAMAGED ? 1 : 0;
    }
  }

  /** Beside videos, the encoder and its quality are meant for them: 23 would ruin a JPEG. */
  private WriteOptions writingFor(Path file, WriteOptions asked) {
    String name = file.toString();
    boolean meantForOthers =
        FileKinds.isStill(name)
            ? listing.has(FileKinds::isVideo)
            : !FileKinds.hasChoiceOfEncoding(name) && listing.has(FileKinds::hasChoiceOfEncoding);
    return meantForOthers ? asked.withDefaultEncoding() : asked;
  }

  /** Removes what interrupted runs kept of a file that is now finished. */
  private void removePartials(Path file) {
    for (int attempt = 1; ; attempt++) {
      Path name = StagedFile.partialName(file, attempt);
      Path partial = out.resolve(name);
      if (!Files.isRegularFile(partial, LinkOption.NOFOLLOW_LINKS)) {
        return;
      }
      // An input may have such a name of its own, and then so has its result.
      if (!Files.exists(in.resolve(name)) && !listing.isInput(partial)) {
        if (partial.toFile().delete()) {
          listener.info("removed " + partial + ", which an interrupted run left");
        } else {
          listener.warn("cannot remove " + partial + ", which an interrupted run left");
        }
      }
    }
  }

  /**
   * A recorder would take a new {@code my%20dog.jpg} for a pattern, so it is written under a
   * temporary name.
   */
  private static Path literal(Path target) {
    String name = String.valueOf(target.getFileName());
    return FileKinds.isSequence(target.toString())
        ? target.resolveSibling("." + UUID.randomUUID() + "." + FileKinds.extension(name))
        : target;
  }

  private static void rename(Path written, Path target) {
    try {
      Files.move(written, target);
    } catch (IOException failure) {
      throw new QuellException(
          "cannot rename " + written + " to " + target + ": " + FolderListing.reason(failure),
          failure);
    }
  }

  private String summary(int left) {
    List<String> parts = new ArrayList<>();
    parts.add(
        RunSummary.count(cleaned, "file")
            + " cleaned"
            + (damaged > 0 ? " (" + damaged + " from damaged input)" : ""));
    parts.add(
        skipped + " skipped as already done" + (skipped > 0 ? " (--overwrite redoes them)" : ""));
    parts.add(failed + " failed");
    if (left > 0) {
      parts.add(left + " left for the next run");
    }
    if (listing.others() > 0) {
      parts.add(
          RunSummary.count(listing.others(), "file") + " of other kinds left alone" + otherKinds());
    }
    return out + ": " + String.join(", ", parts);
  }

  /**
   * Someone who then deletes the originals must know that their HEIC photos were not among them.
   */
  private String otherKinds() {
    List<String> kinds = listing.otherExtensions();
    if (kinds.isEmpty()) {
      return "";
    }
    String named = String.join(", ", kinds.subList(0, Math.min(kinds.size(), MOST_KINDS_NAMED)));
    return " (" + named + (kinds.size() > MOST_KINDS_NAMED ? " and more)" : ")");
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
