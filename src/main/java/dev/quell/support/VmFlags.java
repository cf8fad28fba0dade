package dev.quell.support;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Reads HotSpot's {@code -XX} flags, as the JVM has settled them for this processor. */
final class VmFlags {
  private VmFlags() {}

  /** Empty if this JVM has no such flag, or no jdk.management module to ask. */
  static Optional<String> read(String name) {
    try {
      return Management.read(name);
    } catch (LinkageError | IllegalArgumentException | SecurityException unreadable) {
      return Optional.empty();
    }
  }

  /** Apart, so that a missing module fails here and not in loading the outer class. */
  private static final class Management {
    static Optional<String> read(String name) {
      HotSpotDiagnosticMXBean bean =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return bean == null ? Optional.empty() : Optional.of(bean.getVMOption(name).getValue());
    }
  }
}
