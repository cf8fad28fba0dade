package dev.quell.support;

/** A wrong option, name or value: the request is at fault, not the input. */
public final class UsageException extends QuellException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }
}
