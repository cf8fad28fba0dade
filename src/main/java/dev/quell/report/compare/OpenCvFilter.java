package dev.quell.report.compare;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.global.opencv_photo;
import org.bytedeco.opencv.opencv_core.Mat;

/**
 * One of OpenCV's filters, on each plane in turn. Using this class loads OpenCV, and throws a
 * {@link LinkageError} if that fails.
 */
final class OpenCvFilter implements FrameFilter {
  private final BiConsumer<Mat, Mat> filter;
  private final Frame result;
  private final float[] samples;
  private final Mat source = new Mat();
  private final Mat target = new Mat();

  private OpenCvFilter(FrameFormat format, int threads, BiConsumer<Mat, Mat> filter) {
    opencv_core.setNumThreads(threads);
    this.filter = filter;
    result = new Frame(format);
    samples = new float[format.width() * format.height()];
  }

  static FrameFilter bilateral(
      FrameFormat format, int threads, int diameter, double sigmaColor, double sigmaSpace) {
    return new OpenCvFilter(
        format,
        threads,
        (in, out) -> opencv_imgproc.bilateralFilter(in, out, diameter, sigmaColor, sigmaSpace));
  }

  /** A size above 5 takes only 8 bits. */
  static FrameFilter median(FrameFormat format, int threads, int size) {
    return new OpenCvFilter(format, threads, (in, out) -> opencv_imgproc.medianBlur(in, out, size));
  }

  /** OpenCV's usual norm takes only 8 bits, so deeper samples are rounded for it. */
  static FrameFilter nonLocalMeans(
      FrameFormat format, int threads, double strength, int patch, int search) {
    return new OpenCvFilter(
        format,
        threads,
        (in, out) -> {
          try (Mat bytes = new Mat();
              Mat cleaned = new Mat()) {
            in.convertTo(bytes, opencv_core.CV_8U);
            opencv_photo.fastNlMeansDenoising(bytes, cleaned, (float) strength, patch, search);
            cleaned.convertTo(out, in.depth());
          }
        });
  }

  @Override
  public void push(Frame frame, Consumer<Frame> out) {
    FrameFormat format = frame.format();
    for (int p = 0; p < format.planes(); p++) {
      int type = format.bits() == 8 ? opencv_core.CV_8UC1 : opencv_core.CV_32FC1;
      source.create(format.planeHeight(p), format.planeWidth(p), type);
      if (format.bits() == 8) {
        source.data().put(frame.bytes(p));
        filter.accept(source, target);
        target.data().get(result.bytes(p));
      } else {
        int count = format.planeWidth(p) * format.planeHeight(p);
        frame.samples(p).read(0, samples, 0, count);
        floats(source.data()).put(samples, 0, count);
        filter.accept(source, target);
        floats(target.data()).get(samples, 0, count);
        result.samples(p).write(0, samples, 0, count);
      }
    }
    out.accept(result);
  }

  @Override
  public void close() {
    source.close();
    target.close();
  }

  private static FloatPointer floats(BytePointer data) {
    return new FloatPointer(data);
  }
}
