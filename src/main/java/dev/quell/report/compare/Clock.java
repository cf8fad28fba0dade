package dev.quell.report.compare;

import dev.quell.support.Compilation;
import java.util.function.LongSupplier;

/**
 * What a fair timing must watch, in nanoseconds.
 *
 * @param now the time
 * @param compiling the time that Java has spent so far on compiling hot code
 */
record Clock(LongSupplier now, LongSupplier compiling) {
  static Clock system() {
    return new Clock(System::nanoTime, Compilation::nanos);
  }
}
