package dev.quell.pipeline;

/** What a source does when the denoiser is behind. */
public enum Overflow {
  /** A file waits. */
  WAIT,
  /** A live source drops the oldest waiting frame, and counts it. */
  DROP_OLDEST
}
