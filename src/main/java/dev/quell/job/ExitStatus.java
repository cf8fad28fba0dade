package dev.quell.job;

/** How a command ends. */
public enum ExitStatus {
  DONE(0),
  /** Also a scan that found nothing. */
  FAILED(1),
  USAGE(2),
  /** Done, but the input was damaged. */
  DAMAGED(3),
  INTERRUPTED(130);

  private final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  /** Whether the work came to its end, and left its output. */
  public boolean isFinished() {
    return this == DONE || this == DAMAGED;
  }

  public int code() {
    return code;
  }
}
