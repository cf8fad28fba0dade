package dev.quell.cli;

import dev.quell.media.model.WriteOptions;
import dev.quell.method.Parameter;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to write an output. */
final class OutputOptions {
  @Option(
      names = "--codec",
      order = 40,
      paramLabel = "NAME",
      description = "The encoder. Default: one that suits the container and the depth.")
  @Nullable String codec;

  @Option(
      names = "--crf",
      order = 41,
      paramLabel = "N",
      description = "The encoder's quality; lower is better. Default: visually transparent.")
  @Nullable String crf;

  @Option(names = "--overwrite", order = 42, description = "Replace files that exist.")
  boolean overwrite;

  WriteOptions writeOptions(Messages messages) {
    return new WriteOptions(
        Optional.ofNullable(codec),
        crf == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(Parameter.derivedReal("--crf", "", 0, 63).parse(crf.strip())),
        overwrite,
        messages::warn);
  }
}
