package dev.quell.api;

import dev.quell.image.FrameFormat;
import java.lang.ref.Reference;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;

/** Denoises OpenCV's matrices, in JavaCV's binding. */
public final class OpenCvMats {
  private OpenCvMats() {}

  /**
   * Denoises a matrix, or a view of part of one: gray, BGR or BGRA, in {@code CV_8U}, {@code
   * CV_16U}, or {@code CV_32F} for which 1 is white. Alpha is kept as it is.
   *
   * @return a new matrix of the same size and type, which the caller closes
   */
  public static Denoised<Mat> denoise(Denoiser denoiser, Mat mat) {
    Objects.requireNonNull(denoiser, "the denoiser is null");
    Objects.requireNonNull(mat, "the Mat is null");
    if (mat.isNull() || mat.empty() || mat.dims() != 2) {
      throw new IllegalArgumentException("the Mat is empty, or does not have two dimensions");
    }
    FrameFormat format =
        Interleaved.formatOf(mat.cols(), mat.rows(), mat.channels(), bitsOf(mat.depth()));
    Interleaved noisy = pixelsOf(mat, format);
    Mat clean = new Mat(mat.rows(), mat.cols(), mat.type());
    try {
      return new Denoised<>(
          clean, denoiser.process(format, noisy::copyTo, pixelsOf(clean, format)::fillFrom));
    } finally {
      // A buffer does not keep its native memory alive.
      Reference.reachabilityFence(mat);
    }
  }

  private static Interleaved pixelsOf(Mat mat, FrameFormat format) {
    long length = (mat.rows() - 1) * mat.step(0) + mat.cols() * mat.elemSize();
    if (length > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("the Mat spans more than 2 GB: pass a clone of the view");
    }
    ByteBuffer bytes = mat.data().capacity(length).asByteBuffer().order(ByteOrder.nativeOrder());
    Buffer samples =
        switch (format.bits()) {
          case 8 -> bytes;
          case 16 -> bytes.asShortBuffer();
          default -> bytes.asFloatBuffer();
        };
    return new Interleaved(samples, (int) mat.step1(), format);
  }

  private static int bitsOf(int depth) {
    return switch (depth) {
      case opencv_core.CV_8U -> 8;
      case opencv_core.CV_16U -> 16;
      case opencv_core.CV_32F -> FrameFormat.FLOAT_BITS;
      default ->
          throw new IllegalArgumentException(
              "a Mat's depth is CV_8U, CV_16U or CV_32F, not " + depth);
    };
  }
}
