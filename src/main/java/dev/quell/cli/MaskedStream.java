package dev.quell.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.function.UnaryOperator;

/** Passes each line through a mask, whoever wrote it: a message, a stack trace or a library. */
final class MaskedStream extends OutputStream {
  private final PrintStream target;
  private final UnaryOperator<String> mask;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();

  private MaskedStream(PrintStream target, UnaryOperator<String> mask) {
    this.target = target;
    this.mask = mask;
  }

  static PrintStream over(PrintStream target, UnaryOperator<String> mask) {
    return new PrintStream(new MaskedStream(target, mask), false, UTF_8);
  }

  @Override
  public void write(int value) {
    line.write(value);
    if (value == '\n') {
      flush();
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int i = 0; i < length; i++) {
      write(bytes[offset + i]);
    }
  }

  @Override
  public void flush() {
    target.print(mask.apply(line.toString(UTF_8)));
    target.flush();
    line.reset();
  }
}
