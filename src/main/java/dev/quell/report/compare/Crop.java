package dev.quell.report.compare;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;

/** The part of each frame that is compared. Scaling down instead would average the noise away. */
record Crop(int x, int y, int width, int height) {
  static final int WIDTH = 640;
  static final int HEIGHT = 360;

  /** Keeps chroma samples, fields and a codec's blocks where they were. */
  private static final int ALIGNMENT = 8;

  /** The whole frame if it has no more pixels than 640x360, or else that many from its middle. */
  static Crop of(FrameFormat format) {
    int pixels = WIDTH * HEIGHT;
    if (format.width() * format.height() <= pixels) {
      return new Crop(0, 0, format.width(), format.height());
    }
    int height = Math.min(format.height(), aligned(pixels / Math.min(format.width(), WIDTH)));
    int width = Math.min(format.width(), aligned(pixels / height));
    return new Crop(
        aligned((format.width() - width) / 2),
        aligned((format.height() - height) / 2),
        width,
        height);
  }

  /** A copy of this part of a frame, without alpha. It belongs to no pool. */
  Frame cut(Frame frame) {
    FrameFormat from = frame.format();
    FrameFormat to =
        new FrameFormat(
            width,
            height,
            from.model(),
            from.chromaShiftX(),
            from.chromaShiftY(),
            from.bits(),
            false);
    Frame part = new Frame(to);
    part.setStamp(frame.stamp());
    part.setFieldOrder(frame.fieldOrder());
    float[] row = new float[width];
    for (int p = 0; p < to.planes(); p++) {
      int left = p == 0 ? x : x >> from.chromaShiftX();
      int top = p == 0 ? y : y >> from.chromaShiftY();
      int count = to.planeWidth(p);
      for (int line = 0; line < to.planeHeight(p); line++) {
        frame.samples(p).read((top + line) * from.planeWidth(p) + left, row, 0, count);
        part.samples(p).write(line * count, row, 0, count);
      }
    }
    return part;
  }

  private static int aligned(int value) {
    return value / ALIGNMENT * ALIGNMENT;
  }
}
