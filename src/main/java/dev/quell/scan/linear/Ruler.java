package dev.quell.scan.linear;

import java.util.Optional;

/**
 * Measures a format's bars and spaces in whole modules, and refuses when any one is in doubt.
 *
 * <p>A decoder takes the nearest character however poor the match, so blur makes the same misread
 * on every line and in every frame, and no vote can catch it. To pass a ruler, a wrong character
 * needs an edge that is well over half a module astray while all the others are in their places.
 */
interface Ruler {
  /** Whether a symbol can have this many bars and spaces. */
  boolean fits(int count);

  /**
   * The width in modules of each of {@code count} runs from {@code first}, if all are clear and
   * have a quiet zone on each side.
   */
  Optional<int[]> measure(Runs runs, int first, int count);

  /** A quick test, whatever the count, that rules out most places where no symbol starts. */
  boolean mayStart(Runs runs, int first);
}
