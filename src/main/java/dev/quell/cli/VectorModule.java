package dev.quell.cli;

/**
 * Loads the incubating vector module into a running JVM. With {@code --add-modules} instead, the
 * JVM prints a warning that no flag silences, and Java 17 gives up its archived module graph.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /**
   * Call this before any kernel is chosen. It needs the export that the jar's manifest asks for.
   *
   * @return false if the module is not to be had, which leaves the scalar kernels in use
   */
  static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException unavailable) {
      return false;
    }
  }
}
