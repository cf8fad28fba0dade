package dev.quell.preview.export;

import dev.quell.engine.Settings;
import dev.quell.media.file.FileKinds;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.file.StagedFile;
import dev.quell.media.model.ReadOptions;
import dev.quell.support.Times;
import dev.quell.support.UsageException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Turns what was typed into the export form into requests. Each refusal is a {@link
 * dev.quell.support.QuellException} that says what to mend, before any work is done.
 *
 * @param reading how to read each input, whatever its range
 * @param spareFolder for an input whose own folder cannot be written
 * @param taken files that queued exports are about to make
 */
public record ExportPlan(
    Settings settings,
    ReadOptions reading,
    ExportEncoding encoding,
    Path spareFolder,
    Set<Path> taken) {
  /** Reads a time; a blank one is {@code otherwise}. */
  public static double time(String name, String text, double otherwise) {
    return text.isBlank() ? otherwise : Times.seconds(name, text);
  }

  /** Reads a folder that must be there; a blank one means that of each input. */
  public static Optional<Path> folder(String text) {
    if (text.isBlank()) {
      return Optional.empty();
    }
    Path folder = LocalFiles.path(text).toAbsolutePath();
    if (!Files.isDirectory(folder)) {
      throw new UsageException("there is no folder " + folder);
    }
    if (!Files.isWritable(folder)) {
      throw new UsageException("you may not save in " + folder);
    }
    return Optional.of(folder);
  }

  /** The same for a part of the input, where the end may be infinite. */
  public ExportPlan between(double from, double to) {
    if (to <= from) {
      throw new UsageException("the end must come after the start");
    }
    return new ExportPlan(
        settings, reading.withRange(from, to - from), encoding, spareFolder, taken);
  }

  /** One input under a typed name, with or without its extension. It may replace a file. */
  public ExportRequest named(ExportSource source, Optional<Path> folder, String name) {
    String ending = "." + encoding.format().extension();
    String typed = name.strip();
    String whole =
        FileKinds.extension(typed).equals(encoding.format().extension()) ? typed : typed + ending;
    if (whole.length() == ending.length()
        || whole.contains("/")
        || whole.contains(File.separator)) {
      throw new UsageException("give the file a name, with no slash in it");
    }
    Path target = folderFor(source, folder).resolve(LocalFiles.path(whole));
    if (FileKinds.isSequence(target.toString())) {
      throw new UsageException("a picture's name cannot hold a percent sign");
    }
    if (taken.contains(target)) {
      throw new UsageException("the queue is already making " + whole + "; choose another name");
    }
    StagedFile.check(target, true, source.file().stream().toList());
    return new ExportRequest(source, reading, settings, encoding, target, Files.exists(target));
  }

  /** Each input under a new name, so that nothing is replaced. */
  public List<ExportRequest> each(List<ExportSource> sources, Optional<Path> folder) {
    Set<Path> names = new HashSet<>(taken);
    List<ExportRequest> requests = new ArrayList<>();
    for (ExportSource source : sources) {
      ExportFormat format = encoding.format().orUsualFor(source);
      Path target = source.freeTarget(folderFor(source, folder), format, names);
      names.add(target);
      ExportEncoding own = new ExportEncoding(format, encoding.quality(), encoding.configured());
      requests.add(new ExportRequest(source, reading, settings, own, target, false));
    }
    return requests;
  }

  private Path folderFor(ExportSource source, Optional<Path> chosen) {
    return chosen.or(source::folder).orElse(spareFolder).toAbsolutePath();
  }
}
