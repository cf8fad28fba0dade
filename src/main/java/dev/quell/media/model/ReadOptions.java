package dev.quell.media.model;

import dev.quell.support.QuellException;
import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * How to read an input.
 *
 * @param start the seconds to skip
 * @param duration the seconds to read, or infinity
 * @param cameraSize the size to ask of a camera
 * @param cameraFps the rate to ask of a camera
 * @param insecure whether a TLS server is believed without verifying its certificate
 * @param sharesProcess whether other inputs are decoded at the same time
 * @param notices takes one-line remarks for the user, from any thread
 */
public record ReadOptions(
    double start,
    double duration,
    Optional<Size> cameraSize,
    OptionalDouble cameraFps,
    boolean insecure,
    boolean sharesProcess,
    Consumer<String> notices) {
  /** The whole input, with no remarks. */
  public static final ReadOptions DEFAULT =
      new ReadOptions(
          0,
          Double.POSITIVE_INFINITY,
          Optional.empty(),
          OptionalDouble.empty(),
          false,
          false,
          notice -> {});

  /** A frame size in pixels. */
  public record Size(int width, int height) {}

  public ReadOptions {
    if (!(start >= 0) || Double.isInfinite(start)) {
      throw new UsageException("--start must be a time from 0 up");
    }
    if (!(duration > 0)) {
      throw new UsageException("--duration must be more than 0");
    }
  }

  public ReadOptions withRange(double newStart, double newDuration) {
    return new ReadOptions(
        newStart, newDuration, cameraSize, cameraFps, insecure, sharesProcess, notices);
  }

  public ReadOptions withCamera(Optional<Size> size, OptionalDouble fps) {
    return new ReadOptions(start, duration, size, fps, insecure, sharesProcess, notices);
  }

  public ReadOptions withNotices(Consumer<String> newNotices) {
    return new ReadOptions(
        start, duration, cameraSize, cameraFps, insecure, sharesProcess, newNotices);
  }

  public ReadOptions withInsecure(boolean unverified) {
    return new ReadOptions(
        start, duration, cameraSize, cameraFps, unverified, sharesProcess, notices);
  }

  /** For an input that is read while others are, and must not be blamed for their faults. */
  public ReadOptions besideOthers() {
    return new ReadOptions(start, duration, cameraSize, cameraFps, insecure, true, notices);
  }

  public boolean isWhole() {
    return start == 0 && Double.isInfinite(duration);
  }

  public double end() {
    return start + duration;
  }

  /** The count of frames before a time, at a steady rate. */
  public static long framesBefore(double seconds, Fraction rate) {
    return (long) Math.ceil(seconds * rate.value() - 1e-6);
  }

  public QuellException startsPastTheEnd(String name) {
    String length = Double.isFinite(duration) ? " for --duration " + Text.number(duration) : "";
    return new QuellException(
        name + ": no frame lies in the range from --start " + Text.number(start) + length);
  }
}
