package dev.quell.media.model;

import dev.quell.method.Parameter;

/** How hard an encoder works: at the same quality, a slower one makes a smaller file. */
public enum EncoderSpeed {
  FASTEST,
  FAST,
  MEDIUM,
  SLOW,
  SLOWEST;

  /** Reads and writes the names that {@code --encoder-speed} takes. */
  public static final Parameter.Choice<EncoderSpeed> PARAMETER =
      Parameter.derivedChoice(
          "--encoder-speed", "A slower encoder makes a smaller file.", EncoderSpeed.class);

  /** Picks from one value for each speed, the fastest first. */
  public String pick(String fastest, String fast, String medium, String slow, String slowest) {
    return switch (this) {
      case FASTEST -> fastest;
      case FAST -> fast;
      case MEDIUM -> medium;
      case SLOW -> slow;
      case SLOWEST -> slowest;
    };
  }
}
