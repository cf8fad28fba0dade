package dev.quell.report.compare;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/**
 * What a fair timing must watch, in nanoseconds.
 *
 * @param now the time
 * @param compiling the time that Java has spent so far on compiling hot code
 */
record Clock(LongSupplier now, LongSupplier compiling) {
  static Clock system() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    boolean known = compiler != null && compiler.isCompilationTimeMonitoringSupported();
    return new Clock(
        System::nanoTime, () -> known ? compiler.getTotalCompilationTime() * 1_000_000 : 0);
  }
}
