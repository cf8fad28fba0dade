package dev.quell.job;

import dev.quell.media.model.WriteOptions;
import java.nio.file.Path;

/**
 * One of the files of a folder job.
 *
 * @param within its place in the input folder, or its name if it was given by itself
 * @param writing the job's options, as far as they are meant for this kind of file
 */
public record FolderFile(Path source, Path within, Path target, WriteOptions writing) {
  /** A remark on this file, which names it so that it can be told from those on the others. */
  public String about(String remark) {
    return remark.contains(source.toString()) ? remark : source + ": " + remark;
  }
}
