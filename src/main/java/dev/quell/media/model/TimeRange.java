package dev.quell.media.model;

/**
 * The part of an input that a recording covers, on the scale of {@link Stamp#seconds()}.
 *
 * @param origin the time that becomes the output's 0
 * @param start negative infinity if nothing is cut from the front
 * @param end infinity if nothing is cut from the back
 */
public record TimeRange(double origin, double start, double end) {
  public TimeRange endingAt(double seconds) {
    return new TimeRange(origin, start, Math.min(end, seconds));
  }
}
