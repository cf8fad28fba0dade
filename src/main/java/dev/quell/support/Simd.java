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
          ? Optional.empty()
          : Optional.of("this processor has no vectors of 128 to 512 bits that Java can use");
    } catch (LinkageError absent) {
      return Optional.of("Java was started without --add-modules jdk.incubator.vector");
    }
  }

  /** Apart, so that a missing vector module fails here and not in loading the outer class. */
  private static final class Hardware {
    static int bits() {
      return FloatVector.SPECIES_PREFERRED.vectorBitSize();
    }
  }
}
