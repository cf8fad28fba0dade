package dev.quell.job;

import dev.quell.media.MediaInputs;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Sink;
import dev.quell.quality.Quality;
import dev.quell.quality.Scores;
import dev.quell.report.MetricsFile;
import dev.quell.report.Reference;
import dev.quell.support.QuellException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A run's metrics file and scores, over one input or several. Closing it uncommitted leaves none.
 */
public final class RunMetrics implements AutoCloseable {
  private final Optional<MetricsFile> file;
  private final Optional<String> reference;
  private final JobListener listener;
  private volatile boolean hasRows;

  public RunMetrics(Optional<MetricsFile> file, Optional<String> reference, JobListener listener) {
    this.file = file;
    this.reference = reference;
    this.listener = listener;
  }

  /** The sink for an input. Latency ends when it is called, so it goes after the other sinks. */
  public InputSink sinkFor(MediaInput input, ReadOptions range) {
    return sinkFor(input, range, reference);
  }

  /**
   * The same for a file within a folder, whose clean copy has the same place in the reference
   * folder.
   */
  public InputSink sinkFor(MediaInput input, ReadOptions range, Path within) {
    Optional<Path> cleanCopy = reference.map(folder -> Path.of(folder).resolve(within));
    if (cleanCopy.isPresent() && !Files.exists(cleanCopy.get())) {
      listener.warn(input.name() + " gets no scores: there is no " + cleanCopy.get());
      return sinkFor(input, range, Optional.empty());
    }
    return sinkFor(input, range, cleanCopy.map(Path::toString));
  }

  /** Keeps the rows since the last call, or takes them back. */
  void keepOrDiscardRows(boolean keep) {
    file.ifPresent(rows -> rows.keepOrDiscardRows(keep));
  }

  public void commit() {
    file.ifPresent(MetricsFile::commit);
  }

  /** Commits, or after an interruption keeps the rows under a name that says so. */
  public void finish(ExitStatus status) {
    if (status != ExitStatus.INTERRUPTED) {
      commit();
    } else if (hasRows) {
      file.ifPresent(rows -> listener.info("the metrics so far are in " + rows.keepPartial()));
    }
  }

  @Override
  public void close() {
    file.ifPresent(MetricsFile::close);
  }

  private InputSink sinkFor(MediaInput input, ReadOptions range, Optional<String> cleanName) {
    Optional<MediaInput> clean = cleanName.map(name -> MediaInputs.open(name, range));
    if (clean.isPresent()) {
      try {
        Quality.checkComparable(clean.get().info().format(), input.info().format());
      } catch (QuellException unlike) {
        clean.get().close();
        throw new QuellException(clean.get().name() + ": " + unlike.getMessage(), unlike);
      }
    }
    return new InputSink(input.name(), clean);
  }

  /** Scores and records the frames of one input. */
  public final class InputSink implements Sink, AutoCloseable {
    private final String source;
    private final Optional<MediaInput> clean;
    private final Optional<Reference> scorer;

    private InputSink(String source, Optional<MediaInput> clean) {
      this.source = source;
      this.clean = clean;
      scorer = clean.map(frames -> new Reference(frames, frames.info().still(), listener::warn));
    }

    @Override
    public void accept(Processed processed) {
      long done = System.nanoTime();
      Optional<Scores> scores = scorer.flatMap(against -> against.score(processed));
      file.ifPresent(rows -> rows.write(source, processed, done, scores));
      hasRows = true;
    }

    /** The mean scores so far, if there is a reference. */
    public Optional<Scores> mean() {
      return scorer.flatMap(Reference::mean);
    }

    /** The reference's files, which nothing may replace. */
    List<Path> files() {
      return clean.map(MediaInput::files).orElse(List.of());
    }

    public void flush() {
      file.ifPresent(MetricsFile::flush);
    }

    @Override
    public void close() {
      scorer.ifPresent(Reference::close);
      clean.flatMap(MediaInput::damage).ifPresent(listener::warn);
      clean.ifPresent(MediaInput::close);
    }
  }
}
