package dev.quell.api;

import dev.quell.image.FrameFormat;
import java.lang.ref.Reference;
import java.util.Objects;
import org.bytedeco.javacv.Frame;

/** Denoises JavaCV's frames. */
public final class JavaCvFrames {
  private JavaCvFrames() {}

  /**
   * Denoises the image of a frame: gray, BGR or BGRA, in unsigned bytes, unsigned shorts, or floats
   * for which 1 is white. Alpha is kept as it is.
   *
   * @return a new frame with the same layout and timestamp and no sound, which the caller closes
   */
  public static Denoised<Frame> denoise(Denoiser denoiser, Frame frame) {
    Objects.requireNonNull(denoiser, "the denoiser is null");
    Objects.requireNonNull(frame, "the frame is null, as a grabber gives at the end");
    if (frame.image == null || frame.image.length == 0 || frame.image[0] == null) {
      throw new IllegalArgumentException("the frame has no image: take frames with grabImage()");
    }
    FrameFormat format =
        Interleaved.formatOf(
            frame.imageWidth, frame.imageHeight, frame.imageChannels, bitsOf(frame.imageDepth));
    Interleaved noisy = new Interleaved(frame.image[0], frame.imageStride, format);
    Frame clean =
        new Frame(frame.imageWidth, frame.imageHeight, frame.imageDepth, frame.imageChannels);
    clean.timestamp = frame.timestamp;
    clean.keyFrame = frame.keyFrame;
    clean.streamIndex = frame.streamIndex;
    clean.type = frame.type;
    Interleaved target = new Interleaved(clean.image[0], clean.imageStride, format);
    try {
      return new Denoised<>(clean, denoiser.process(format, noisy::copyTo, target::fillFrom));
    } finally {
      // A buffer does not keep its native memory alive.
      Reference.reachabilityFence(frame);
    }
  }

  private static int bitsOf(int depth) {
    return switch (depth) {
      case Frame.DEPTH_UBYTE -> 8;
      case Frame.DEPTH_USHORT -> 16;
      case Frame.DEPTH_FLOAT -> FrameFormat.FLOAT_BITS;
      default ->
          throw new IllegalArgumentException(
              "a frame's depth is DEPTH_UBYTE, DEPTH_USHORT or DEPTH_FLOAT, not " + depth);
    };
  }
}
