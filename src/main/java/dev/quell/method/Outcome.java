package dev.quell.method;

import java.util.OptionalInt;

/**
 * What a denoiser did with one picture.
 *
 * @param method the method that ran, which is never {@code auto}
 * @param warm whether it started from an earlier picture
 * @param detail the method's own figures, for {@code --verbose}; may be empty
 * @param warning what the user must be told, such as a solve that hit its cap; may be empty
 */
public record Outcome(
    String method,
    boolean warm,
    OptionalInt iterations,
    OptionalInt regions,
    String detail,
    String warning) {
  public static Outcome of(String method, boolean warm) {
    return new Outcome(method, warm, OptionalInt.empty(), OptionalInt.empty(), "", "");
  }

  /** The same result given again, for no work. */
  public Outcome repeated() {
    return new Outcome(
        method, true, iterations.isPresent() ? OptionalInt.of(0) : iterations, regions, "", "");
  }

  public Outcome withIterations(int count) {
    return new Outcome(method, warm, OptionalInt.of(count), regions, detail, warning);
  }

  public Outcome withRegions(int count) {
    return new Outcome(method, warm, iterations, OptionalInt.of(count), detail, warning);
  }

  public Outcome withDetail(String text) {
    return new Outcome(method, warm, iterations, regions, text, warning);
  }

  public Outcome withWarning(String text) {
    return new Outcome(method, warm, iterations, regions, detail, text);
  }
}
