package dev.quell.image;

import dev.quell.support.QuellException;

/**
 * A frame's size and planar layout.
 *
 * @param chromaShiftX log2 of the horizontal chroma subsampling; 0 unless the model is YUV
 * @param chromaShiftY the same, vertically
 * @param bits 8 to 16 for whole-number samples, or {@link #FLOAT_BITS}
 * @param alpha whether a full-size alpha plane follows the colour planes
 */
public record FrameFormat(
    int width,
    int height,
    ColorModel model,
    int chromaShiftX,
    int chromaShiftY,
    int bits,
    boolean alpha) {
  /** The depth of float samples, for which 1 is white and nothing is clipped. */
  public static final int FLOAT_BITS = 32;

  public static final int MAX_SIDE = 16_384;
  public static final int MAX_PIXELS = 1 << 26;

  public FrameFormat {
    checkSize(width, height);
    if (bits != FLOAT_BITS && (bits < 8 || bits > 16)) {
      throw new IllegalArgumentException("samples have 8 to 16 bits, not " + bits);
    }
  }

  /** Refuses a size past the limits; call it on a header's claim before taking memory. */
  public static void checkSize(long width, long height) {
    if (width < 1 || height < 1) {
      throw new QuellException("a frame of " + width + "x" + height + " is empty");
    }
    if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS) {
      throw new QuellException(
          "a frame of "
              + width
              + "x"
              + height
              + " is too large: the limit is "
              + MAX_SIDE
              + " pixels a side and "
              + MAX_PIXELS / 1_000_000
              + " megapixels");
    }
  }

  public static FrameFormat gray(int width, int height, int bits) {
    return new FrameFormat(width, height, ColorModel.GRAY, 0, 0, bits, false);
  }

  public static FrameFormat rgb(int width, int height, int bits) {
    return new FrameFormat(width, height, ColorModel.RGB, 0, 0, bits, false);
  }

  public static FrameFormat yuv420(int width, int height, int bits) {
    return new FrameFormat(width, height, ColorModel.YUV, 1, 1, bits, false);
  }

  public FrameFormat withSize(int newWidth, int newHeight) {
    return new FrameFormat(newWidth, newHeight, model, chromaShiftX, chromaShiftY, bits, alpha);
  }

  /** The planes that are denoised: all but alpha. */
  public int colorPlanes() {
    return model == ColorModel.GRAY ? 1 : 3;
  }

  public int planes() {
    return colorPlanes() + (alpha ? 1 : 0);
  }

  public int planeWidth(int plane) {
    return isChroma(plane) ? -(-width >> chromaShiftX) : width;
  }

  public int planeHeight(int plane) {
    return isChroma(plane) ? -(-height >> chromaShiftY) : height;
  }

  public boolean isFloat() {
    return bits == FLOAT_BITS;
  }

  /** The step between two sample values on the 0-255 scale; 0 for float samples. */
  public float quantum() {
    return isFloat() ? 0 : 255f / ((1 << bits) - 1);
  }

  private boolean isChroma(int plane) {
    return model == ColorModel.YUV && (plane == 1 || plane == 2);
  }
}
