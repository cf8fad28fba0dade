package dev.quell.job;

import dev.quell.engine.Settings;
import dev.quell.grain.GrainTable;
import dev.quell.media.file.FileKinds;
import dev.quell.media.model.MediaInput;
import dev.quell.pipeline.Processed;
import dev.quell.report.SideFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** A job's AV1 film grain table, which appears when its output does. */
public final class GrainTableFile implements SideOutput {
  private final GrainTable table = new GrainTable();
  private final SideFile file;

  /** Starts the file, or says why it cannot be written. It never replaces one of the inputs. */
  public GrainTableFile(Path name, boolean overwrite, Collection<Path> inputs) {
    file = SideFile.create(name, overwrite, inputs);
  }

  /** A job's side outputs, with a table beside each video if its settings ask for that. */
  static List<Opener> among(
      List<Opener> openers, Settings settings, boolean overwrite, JobListener listener) {
    // A job that is made from another brings that one's along.
    Stream<Opener> others = openers.stream().filter(opener -> !(opener instanceof Beside));
    return settings.grainTable()
        ? Stream.concat(others, Stream.of(new Beside(overwrite, listener))).toList()
        : others.toList();
  }

  @Override
  public void accept(Processed processed) {
    table.accept(processed);
  }

  @Override
  public void commit() {
    file.commit(table.text());
  }

  @Override
  public void close() {
    file.close();
  }

  /** Gives {@code out.mkv} the table {@code out.mkv.tbl}. */
  private record Beside(boolean overwrite, JobListener listener) implements Opener {
    @Override
    public SideOutput open(MediaInput input, String out) {
      if (input.info().still()) {
        return new NoTable();
      }
      if (!FileKinds.isVideo(out) || out.contains("://")) {
        listener.warn("this output is no video file, so a grain table needs --grain-table FILE");
        return new NoTable();
      }
      return new GrainTableFile(Path.of(out + ".tbl"), overwrite, input.files());
    }
  }

  private static final class NoTable implements SideOutput {
    @Override
    public void accept(Processed processed) {}

    @Override
    public void commit() {}

    @Override
    public void close() {}
  }
}
