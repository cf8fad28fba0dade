package dev.quell.job;

import dev.quell.media.MediaInputs;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Sink;
import dev.quell.quality.Quality;
import dev.quell.quality.Scores;
import dev.quell.report.MetricsFile;
import dev.quell.report.MetricsRow;
import dev.quell.report.Reference;
import dev.quell.support.QuellException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * A run's metrics file and scores, over one input or several. Closing it uncommitted leaves none.
 */
public final class RunMetrics implements AutoCloseable {
  private final Optional<MetricsFile> file;
  private final BiConsumer<String, MetricsRow> rows;
  private final Optional<String> reference;
  private final JobListener listener;
  private volatile boolean hasRows;

  public RunMetrics(Optional<MetricsFile> file, Optional<String> reference, JobListener listener) {
    this(file, (source, row) -> file.ifPresent(to -> to.write(source, row)), reference, listener);
  }

  private RunMetrics(
      Optional<MetricsFile> file,
      BiConsumer<String, MetricsRow> rows,
      Optional<String> reference,
      JobListener listener) {
    this.file = file;
    this.rows = rows;
    this.reference = reference;
    this.listener = listener;
  }

  /** Metrics that hand their rows over, and have no file. */
  public static RunMetrics into(
      Consumer<MetricsRow> rows, Optional<String> reference, JobListener listener) {
    return new RunMetrics(Optional.empty(), (source, row) -> rows.accept(row), reference, listener);
  }

  /** The same, with this run's reference. */
  RunMetrics divertedTo(Consumer<MetricsRow> held, JobListener other) {
    return into(held, reference, other);
  }

  /** The sink for an input. Latency ends when it is called, so it goes after the other sinks. */
  public InputSink sinkFor(MediaInput input, ReadOptions range) {
    return sinkFor(input, range, reference);
  }

  /** The same for a file within a folder. */
  public InputSink sinkFor(MediaInput input, ReadOptions range, Path within) {
    return sinkFor(input, range, cleanCopyOf(input.name(), within));
  }

  /** The file at the same place in the reference folder, or a warning if that lacks it. */
  public Optional<String> cleanCopyOf(String source, Path within) {
    Optional<Path> cleanCopy = reference.map(folder -> Path.of(folder).resolve(within));
    if (cleanCopy.isPresent() && !Files.exists(cleanCopy.get())) {
      listener.warn(source + " gets no scores: there is no " + cleanCopy.get());
      return Optional.empty();
    }
    return cleanCopy.map(Path::toString);
  }

  public void write(String source, MetricsRow row) {
    rows.accept(source, row);
    hasRows = true;
  }

  /** Keeps the rows since the last call, or takes them back. */
  public void keepOrDiscardRows(boolean keep) {
    file.ifPresent(open -> open.keepOrDiscardRows(keep));
  }

  public void commit() {
    file.ifPresent(MetricsFile::commit);
  }

  /** Commits, or after an interruption keeps the rows under a name that says so. */
  public void finish(ExitStatus status) {
    if (status != ExitStatus.INTERRUPTED) {
      commit();
    } else if (hasRows) {
      file.ifPresent(open -> listener.info("the metrics so far are in " + open.keepPartial()));
    }
  }

  @Override
  public void close() {
    file.ifPresent(MetricsFile::close);
  }

  private InputSink sinkFor(MediaInput input, ReadOptions range, Optional<String> cleanName) {
    Optional<MediaInput> clean =
        cleanName.map(name -> MediaInputs.open(name, range.besideOthers()));
    if (clean.isPresent()) {
      try {
        Quality.checkComparable(clean.get().info().format(), input.info().format());
      } catch (QuellException unlike) {
        clean.get().close();
        throw new QuellException(clean.get().name() + ": " + unlike.getMessage(), unlike);
      }
    }
    return new InputSink(input, range, clean);
  }

  /** Scores, records and sums up the frames of one input. */
  public final class InputSink implements Sink, AutoCloseable {
    private final MediaInput input;
    private final ReadOptions range;
    private final Optional<MediaInput> clean;
    private final Optional<Reference> scorer;
    private final RunSummary summary = new RunSummary();

    private InputSink(MediaInput input, ReadOptions range, Optional<MediaInput> clean) {
      this.input = input;
      this.range = range;
      this.clean = clean;
      scorer = clean.map(frames -> new Reference(frames, frames.info().still(), listener::warn));
    }

    @Override
    public void accept(Processed processed) {
      long done = System.nanoTime();
      Optional<Scores> scores = scorer.flatMap(against -> against.score(processed));
      add(MetricsRow.of(processed, done, scores));
    }

    /** Takes the row of a frame that was cleaned and scored elsewhere. */
    public void add(MetricsRow row) {
      write(input.name(), row);
      summary.add(row);
    }

    /** How the input was opened. */
    public ReadOptions range() {
      return range;
    }

    public Optional<MediaInput> reference() {
      return clean;
    }

    public RunSummary summary() {
      return summary;
    }

    /** The end of the summary: the output's size, after the input's if that was read whole. */
    public String sizes(String out) {
      long before = input.files().stream().mapToLong(path -> path.toFile().length()).sum();
      long after = out.equals("-") ? 0 : new File(out).length();
      return RunSummary.sizes(range.isWhole() ? before : 0, after);
    }

    /** The reference's files, which nothing may replace. */
    public List<Path> files() {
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
