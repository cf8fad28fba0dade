package dev.quell.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * How the cleaning of one input ended.
 *
 * @param file the output, or what was kept of a cancelled one; empty for a pipe or a sequence
 * @param losses a line for each thing that the output lacks or holds in another form, and for
 *     damage to the input
 */
public record JobResult(ExitStatus status, long frames, Optional<Path> file, List<String> losses) {
  /** The size of the file. */
  public OptionalLong bytes() {
    return file.isPresent() ? OptionalLong.of(file.get().toFile().length()) : OptionalLong.empty();
  }
}
