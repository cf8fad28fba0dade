package dev.quell.support;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;

/** The work of Java's compiler, which a fair timing must watch. */
public final class Compilation {
  private Compilation() {}

  /** The time spent so far on compiling hot code, or 0 if this JVM cannot tell. */
  public static long nanos() {
    try {
      return Management.millis() * 1_000_000;
    } catch (LinkageError missingModule) {
      return 0;
    }
  }

  /** Apart, so that a missing module fails here and not in loading the outer class. */
  private static final class Management {
    static long millis() {
      CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
      boolean known = compiler != null && compiler.isCompilationTimeMonitoringSupported();
      return known ? compiler.getTotalCompilationTime() : 0;
    }
  }
}
