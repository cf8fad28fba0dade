package dev.quell.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;

/** What a command line printed, and how it ended. */
record Ran(int status, String out, String err) {
  /** Runs in this JVM. Words may be paths. */
  static Ran quell(Object... words) {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(out, true, UTF_8));
      System.setErr(new PrintStream(err, true, UTF_8));
      int status = Main.run(Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
      return new Ran(status, out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }

  Ran assertStatus(int expected) {
    assertThat(status).as("the exit status after: %s", err).isEqualTo(expected);
    return this;
  }

  /** A refusal is one line that names its cause, and nothing else. */
  void assertRefused(int expected, String... cause) {
    assertStatus(expected);
    assertThat(out).isEmpty();
    assertThat(err).hasLineCount(1).startsWith("quell: ").contains(cause);
  }
}
