package dev.quell.support;

/** A failure that a user can act on. Its message is one line that names the cause. */
public class QuellException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public QuellException(String message) {
    super(message);
  }

  public QuellException(String message, Throwable cause) {
    super(message, cause);
  }
}
