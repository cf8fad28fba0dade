package dev.quell.media.model;

import dev.quell.image.ColorModel;
import dev.quell.image.FrameFormat;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What is known of an input once it is open.
 *
 * @param format the first frame's format; later frames may differ
 * @param frameRate the usual rate, or 25 where the input has none
 * @param duration the seconds that will be read, within the range asked for
 * @param frames the frames that will be read; it may be an estimate
 * @param still whether this is a single picture
 * @param live whether frames come in their own time, as from a camera
 * @param pixelAspect a pixel's width over its height, before rotation
 * @param rotation the clockwise degrees (0, 90, 180 or 270) by which a player turns the frame
 * @param mirrored whether a player flips the frame left to right, before turning it
 * @param matrix the tagged matrix, or else the usual one for the size
 * @param fullRange whether black is 0 rather than 16
 */
public record VideoInfo(
    FrameFormat format,
    Fraction frameRate,
    OptionalDouble duration,
    OptionalLong frames,
    boolean still,
    boolean live,
    Fraction pixelAspect,
    int rotation,
    boolean mirrored,
    ColorMatrix matrix,
    boolean fullRange) {
  public static final Fraction DEFAULT_RATE = new Fraction(25, 1);

  /** Upright square pixels of unknown length, with the colours that players assume. */
  public static VideoInfo of(FrameFormat format, Fraction frameRate, boolean live) {
    ColorMatrix matrix = ColorMatrix.usualFor(format.width(), format.height());
    return of(format, frameRate, live, Fraction.ONE, matrix, format.model() != ColorModel.YUV);
  }

  /** An upright video of unknown length. */
  public static VideoInfo of(
      FrameFormat format,
      Fraction rate,
      boolean live,
      Fraction aspect,
      ColorMatrix matrix,
      boolean fullRange) {
    OptionalDouble duration = OptionalDouble.empty();
    OptionalLong frames = OptionalLong.empty();
    return new VideoInfo(
        format, rate, duration, frames, false, live, aspect, 0, false, matrix, fullRange);
  }

  /** The same pictures as a video of so many frames. */
  public VideoInfo withFrames(long count) {
    return withLength(count / frameRate.value(), count);
  }

  public VideoInfo withLength(double seconds, long count) {
    return with(
        frameRate, OptionalDouble.of(seconds), OptionalLong.of(count), false, orientation());
  }

  public VideoInfo withRate(Fraction rate) {
    return with(rate, duration, frames, still, orientation());
  }

  public VideoInfo turned(Orientation turn) {
    return with(frameRate, duration, frames, still, turn);
  }

  public VideoInfo asStill(Orientation turn) {
    return with(DEFAULT_RATE, OptionalDouble.empty(), OptionalLong.of(1), true, turn);
  }

  public Orientation orientation() {
    return new Orientation(rotation, mirrored);
  }

  private VideoInfo with(
      Fraction rate, OptionalDouble seconds, OptionalLong count, boolean single, Orientation turn) {
    return new VideoInfo(
        format,
        rate,
        seconds,
        count,
        single,
        live,
        pixelAspect,
        turn.rotation(),
        turn.mirrored(),
        matrix,
        fullRange);
  }
}
