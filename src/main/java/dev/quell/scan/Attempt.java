package dev.quell.scan;

import com.google.zxing.ReaderException;
import java.util.Optional;

/** A call into ZXing, which says "nothing here" by throwing. */
@FunctionalInterface
interface Attempt<T> {
  T run() throws ReaderException;

  /** On garbage, ZXing's detectors and parsers also throw exceptions that they do not declare. */
  static <T> Optional<T> of(Attempt<T> attempt) {
    try {
      return Optional.of(attempt.run());
    } catch (ReaderException
        | IllegalArgumentException
        | IllegalStateException
        | IndexOutOfBoundsException
        | NegativeArraySizeException
        | ArithmeticException nothing) {
      return Optional.empty();
    }
  }
}
