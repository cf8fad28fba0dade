package dev.quell.media.camera;

import dev.quell.media.model.ReadOptions.Size;
import dev.quell.support.Text;
import java.util.regex.MatchResult;

/**
 * One way in which a camera can deliver frames. Most have one size, and some a range.
 *
 * @param format FFmpeg's name for the pixel format, or for the codec if it is compressed
 * @param minFps 0 if the system does not tell
 * @param maxFps 0 if the system does not tell
 */
public record CameraMode(
    String format, boolean compressed, Size smallest, Size largest, double minFps, double maxFps) {
  /** Lets 30 stand for 29.97. */
  static final double RATE_TOLERANCE = 0.005;

  static CameraMode of(String format, boolean compressed, Size size, double minFps, double maxFps) {
    return new CameraMode(format, compressed, size, size, minFps, maxFps);
  }

  /** Such as {@code 1280x720 at 5-30 fps}. */
  public String describe() {
    String rates = (minFps < maxFps ? rate(minFps) + "-" : "") + rate(maxFps);
    return sizes() + (tellsRate() ? " at " + rates + " fps" : "");
  }

  String sizes() {
    return (smallest.equals(largest) ? "" : text(smallest) + " to ") + text(largest);
  }

  boolean tellsRate() {
    return maxFps > 0;
  }

  Size nearestSize(Size wanted) {
    return new Size(
        Math.max(smallest.width(), Math.min(largest.width(), wanted.width())),
        Math.max(smallest.height(), Math.min(largest.height(), wanted.height())));
  }

  double nearestRate(double wanted) {
    return tellsRate() ? Math.max(minFps, Math.min(maxFps, wanted)) : wanted;
  }

  /** The size that two groups of a match spell. */
  static Size size(MatchResult match, int width, int height) {
    return new Size(Integer.parseInt(match.group(width)), Integer.parseInt(match.group(height)));
  }

  static String text(Size size) {
    return size.width() + "x" + size.height();
  }

  static String rate(double fps) {
    return Text.number(Math.round(fps * 100) / 100.0);
  }
}
