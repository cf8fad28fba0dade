package dev.quell.api;

import dev.quell.image.ColorModel;
import dev.quell.image.FrameFormat;
import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * The layout of a planar frame in one array, as in Y4M or FFmpeg's raw video: all of Y, then U,
 * then V, with no padding. A subsampled plane's size is rounded up.
 *
 * @param bits from 8 to 16; above 8, a sample is the low bits of two bytes, the low byte first
 */
public record YuvFormat(int width, int height, Sampling sampling, int bits) {

  /** How much colour a frame has. */
  public enum Sampling {
    /** Half the columns and half the rows. */
    YUV420,
    /** Half the columns. */
    YUV422,
    /** All of it. */
    YUV444,
    /** None: the frame is its Y plane. */
    GRAY
  }

  /** Throws {@link IllegalArgumentException} for a size or depth that Quell does not take. */
  public YuvFormat {
    Objects.requireNonNull(sampling, "the sampling is null");
    Denoiser.checked(() -> FrameFormat.gray(width, height, 8));
    if (bits < 8 || bits > 16) {
      throw new IllegalArgumentException("samples have 8 to 16 bits, not " + bits);
    }
  }

  /** The length of a frame's array. */
  public int frameBytes() {
    return Planar.length(frameFormat());
  }

  /**
   * Copies a decoder's planes, whose rows may be padded, into a new array of this layout. Each is
   * read from its position, which stays as it is.
   *
   * @param planes Y, U and V; or Y alone, if the frame is gray
   * @param strides for each plane, the bytes from the start of one row to the start of the next
   */
  public byte[] pack(ByteBuffer[] planes, int[] strides) {
    Objects.requireNonNull(planes, "the planes are null");
    Objects.requireNonNull(strides, "the strides are null");
    return Planar.pack(frameFormat(), planes, strides);
  }

  FrameFormat frameFormat() {
    return switch (sampling) {
      case YUV420 -> FrameFormat.yuv420(width, height, bits);
      case YUV422 -> new FrameFormat(width, height, ColorModel.YUV, 1, 0, bits, false);
      case YUV444 -> new FrameFormat(width, height, ColorModel.YUV, 0, 0, bits, false);
      case GRAY -> FrameFormat.gray(width, height, bits);
    };
  }
}
