package dev.quell.support;

import java.util.Optional;
import jdk.incubator.vector.FloatVector;

/**
 * Chooses once between vector and scalar kernels. Each family of kernels is an interface with two
 * classes, and asks here which to make, so that no vector class is loaded where it cannot run.
 */
public final class Simd {
  /** The most floats in a vector. Scratch rows padded to a multiple of this need no tail loop. */
  public static final int MAX_LANES = 16;

  /** Changes no index, but tells the compiler that it may fold constants into an address. */
  public static final int INDEX_MASK = (1 << 30) - 1;

  private static final Optional<String> OBSTACLE = findObstacle();

  private Simd() {}

  public static boolean enabled() {
    return OBSTACLE.isEmpty();
  }

  /**
   * Whether vector kernels run, and the processor fuses a multiplication with an addition. Where it
   * does not, Java computes {@code fma} with BigDecimal. False if the JVM will not say.
   */
  public static boolean hasFusedMultiplyAdd() {
    return enabled() && Fusing.AVAILABLE;
  }

  /** The kernels in use, for a person. */
  public static String describe() {
    return OBSTACLE
        .map(why -> "scalar kernels, because " + why)
        .orElseGet(() -> "vector kernels, " + Hardware.bits() + " bits wide");
  }

  /** Rounds a count of floats up to whole vectors of any width. */
  public static int padded(int count) {
    return (count + MAX_LANES - 1) / MAX_LANES * MAX_LANES;
  }

  private static Optional<String> findObstacle() {
    if (Boolean.getBoolean("quell.scalar")) {
      return Optional.of("quell.scalar is set");
    }
    try {
      int bits = Hardware.bits();
      return bits >= 128 && bits <= MAX_LANES * Float.SIZE
          ? findCompilerObstacle()
          : Optional.of("this processor has no vectors of 128 to 512 bits that Java can use");
    } catch (LinkageError absent) {
      return Optional.of("Java was started without --add-modules jdk.incubator.vector");
    }
  }

  /** Only C2, and Graal from Java 25, compile vectors. Otherwise each is an object on the heap. */
  private static Optional<String> findCompilerObstacle() {
    String without = "Java runs without its C2 compiler";
    // These two properties need no module, so they serve where the flags cannot be read.
    String name = System.getProperty("java.vm.name", "");
    String mode = System.getProperty("java.vm.info", "");
    if (name.contains("OpenJ9")
        || name.contains("Client VM")
        || name.contains("Minimal VM")
        || name.contains("Zero VM")) {
      return Optional.of(name + " has no C2 compiler");
    }
    if (mode.contains("interpreted mode")) {
      return Optional.of(without + ": leave out -Xint");
    }
    String level = VmFlags.read("TieredStopAtLevel").orElse("4");
    if (!level.equals("4") && isOn("TieredCompilation")) {
      return Optional.of(without + ": leave out -XX:TieredStopAtLevel=" + level);
    }
    if (mode.contains("emulated-client")) {
      return Optional.of(without + ", as it does with -XX:TieredStopAtLevel=1");
    }
    if (Runtime.version().feature() < 25 && isOn("UseJVMCICompiler")) {
      return Optional.of(without + ": add -XX:-UseJVMCICompiler");
    }
    return Optional.empty();
  }

  private static boolean isOn(String flag) {
    return Boolean.parseBoolean(VmFlags.read(flag).orElse("false"));
  }

  /** Apart, so that the flag is read once, and only if a kernel asks. */
  private static final class Fusing {
    static final boolean AVAILABLE = isOn("UseFMA");
  }

  /** Apart, so that a missing vector module fails here and not in loading the outer class. */
  private static final class Hardware {
    static int bits() {
      return FloatVector.SPECIES_PREFERRED.vectorBitSize();
    }
  }
}
