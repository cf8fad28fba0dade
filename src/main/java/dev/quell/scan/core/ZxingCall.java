package dev.quell.scan.core;

import com.google.zxing.ReaderException;
import java.util.Optional;

/** A call into ZXing, which says "nothing here" by throwing. */
@FunctionalInterface
public interface ZxingCall<T> {
  T run() throws ReaderException;

  /** On garbage, ZXing's detectors and parsers also throw exceptions that they do not declare. */
  static <T> Optional<T> of(ZxingCall<T> attempt) {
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
