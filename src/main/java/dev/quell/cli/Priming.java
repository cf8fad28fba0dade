package dev.quell.cli;

import dev.quell.engine.Primer;
import dev.quell.engine.Settings;
import java.util.ArrayList;
import java.util.List;

/**
 * The primers of this process. Only a real start has any: in a running JVM they would gain nothing.
 */
final class Priming {
  private static final List<String> COMMANDS = List.of("denoise", "scan", "preview", "analyze");
  private static final List<Primer> PRIMERS = new ArrayList<>();

  private Priming() {}

  /** Call this first of all, since reading the arguments leaves a core idle. */
  static void begin(String... args) {
    if (args.length > 0 && COMMANDS.contains(args[0])) {
      PRIMERS.add(Primer.forNoise());
    }
  }

  static void add(Settings settings) {
    if (PRIMERS.size() == 1) {
      PRIMERS.add(Primer.forMethod(settings));
    }
  }

  /** A real frame that met a kernel now would only slow the compiler down. */
  static void await() {
    PRIMERS.forEach(Primer::await);
  }
}
