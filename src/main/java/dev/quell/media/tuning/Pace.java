package dev.quell.media.tuning;

/** What an encoder must keep up with. */
public enum Pace {
  /** Nothing: it may hold frames back. */
  FILE,
  /** A live input, so each frame must leave it at once. */
  RECORDING,
  /** A receiver, so its bit rate must also stay within bounds. */
  STREAM
}
