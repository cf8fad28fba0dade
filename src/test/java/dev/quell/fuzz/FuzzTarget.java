package dev.quell.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What Jazzer calls, for the parser that its argument names. {@code tools/fuzz} runs it. */
public final class FuzzTarget {
  private static FuzzedParser parser = FuzzedParser.Y4M;
  private static Path scratch = Path.of("input");

  private FuzzTarget() {}

  /** Makes a folder with a first input for each parser, under the given one. */
  public static void main(String[] arguments) throws IOException {
    for (FuzzedParser each : FuzzedParser.values()) {
      Path corpus = Path.of(arguments[0], each.name().toLowerCase(Locale.ROOT));
      Files.write(Files.createDirectories(corpus).resolve("seed"), each.seed());
    }
  }

  public static void fuzzerInitialize(String[] arguments) throws IOException {
    parser = FuzzedParser.valueOf(arguments[0].toUpperCase(Locale.ROOT));
    scratch = Files.createTempFile(Path.of(""), "input", "");
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    parser.parse(input, scratch);
  }

  public static void fuzzerTearDown() throws IOException {
    Files.delete(scratch);
  }
}
