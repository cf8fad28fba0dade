package dev.quell.api;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.Objects;

/** Denoises AWT's images. It needs no display. */
public final class BufferedImages {
  /** Where red, green, blue and alpha lie in a packed pixel. */
  private static final int[] ARGB_SHIFTS = {16, 8, 0, 24};

  private BufferedImages() {}

  /**
   * Denoises an image of any type. Gray and RGB samples keep their depth and colour space, and
   * alpha is kept as it is.
   *
   * @return a new image of the same type; but a palette cannot hold the clean colours, so such an
   *     image comes back as {@code TYPE_INT_RGB} or {@code TYPE_INT_ARGB}
   */
  public static Denoised<BufferedImage> denoise(Denoiser denoiser, BufferedImage image) {
    Objects.requireNonNull(denoiser, "the denoiser is null");
    Objects.requireNonNull(
        image, "the image is null, as ImageIO gives for a format that it cannot read");
    boolean plain = hasPlainSamples(image);
    boolean gray = plain && image.getColorModel().getNumColorComponents() == 1;
    FrameFormat format =
        Denoiser.checked(
            () ->
                new FrameFormat(
                    image.getWidth(),
                    image.getHeight(),
                    gray ? ColorModel.GRAY : ColorModel.RGB,
                    0,
                    0,
                    plain ? image.getColorModel().getComponentSize(0) : 8,
                    image.getColorModel().hasAlpha()));
    BufferedImage clean = blankLike(image);
    Metrics metrics =
        plain
            ? denoiser.process(
                format,
                frame -> readSamples(image.getRaster(), frame),
                frame -> writeSamples(frame, clean.getRaster()))
            : denoiser.process(
                format, frame -> readArgb(image, frame), frame -> writeArgb(frame, clean));
    return new Denoised<>(clean, metrics);
  }

  /** Whether the raster's bands are a frame's planes. Going through sRGB would bend gray levels. */
  private static boolean hasPlainSamples(BufferedImage image) {
    var colors = image.getColorModel();
    int space = colors.getColorSpace().getType();
    int bits = colors.getComponentSize(0);
    int storage = colors.getTransferType();
    return !(colors instanceof IndexColorModel)
        && !colors.isAlphaPremultiplied()
        && (space == ColorSpace.TYPE_GRAY || space == ColorSpace.TYPE_RGB)
        && Arrays.stream(colors.getComponentSize()).allMatch(size -> size == bits)
        && (storage == DataBuffer.TYPE_FLOAT
            || (storage != DataBuffer.TYPE_SHORT && bits >= 8 && bits <= 16));
  }

  private static BufferedImage blankLike(BufferedImage image) {
    var colors = image.getColorModel();
    int width = image.getWidth();
    int height = image.getHeight();
    if (colors instanceof IndexColorModel) {
      int type = colors.hasAlpha() ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB;
      return new BufferedImage(width, height, type);
    }
    WritableRaster raster = image.getRaster().createCompatibleWritableRaster(width, height);
    return new BufferedImage(colors, raster, colors.isAlphaPremultiplied(), null);
  }

  private static void readSamples(Raster raster, Frame frame) {
    FrameFormat format = frame.format();
    int width = format.width();
    float scale = toLevels(format);
    float[] row = new float[width];
    for (int y = 0; y < format.height(); y++) {
      for (int plane = 0; plane < format.planes(); plane++) {
        raster.getSamples(0, y, width, 1, plane, row);
        for (int x = 0; x < width; x++) {
          row[x] *= scale;
        }
        frame.samples(plane).write(y * width, row, 0, width);
      }
    }
  }

  private static void writeSamples(Frame frame, WritableRaster raster) {
    FrameFormat format = frame.format();
    int width = format.width();
    float scale = 1 / toLevels(format);
    // A raster of whole numbers truncates.
    float rounding = format.isFloat() ? 0 : 0.5f;
    float[] row = new float[width];
    for (int y = 0; y < format.height(); y++) {
      for (int plane = 0; plane < format.planes(); plane++) {
        frame.samples(plane).read(y * width, row, 0, width);
        for (int x = 0; x < width; x++) {
          row[x] = row[x] * scale + rounding;
        }
        raster.setSamples(0, y, width, 1, plane, row);
      }
    }
  }

  /** The factor from a raster's samples to the 0-255 scale. */
  private static float toLevels(FrameFormat format) {
    return format.isFloat() ? 255 : format.quantum();
  }

  private static void readArgb(BufferedImage image, Frame frame) {
    int width = image.getWidth();
    int[] row = new int[width];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRGB(0, y, width, 1, row, 0, width);
      for (int plane = 0; plane < frame.format().planes(); plane++) {
        byte[] samples = frame.bytes(plane);
        for (int x = 0; x < width; x++) {
          samples[y * width + x] = (byte) (row[x] >> ARGB_SHIFTS[plane]);
        }
      }
    }
  }

  private static void writeArgb(Frame frame, BufferedImage image) {
    int width = image.getWidth();
    int[] row = new int[width];
    for (int y = 0; y < image.getHeight(); y++) {
      Arrays.fill(row, frame.format().alpha() ? 0 : 0xFF000000);
      for (int plane = 0; plane < frame.format().planes(); plane++) {
        byte[] samples = frame.bytes(plane);
        for (int x = 0; x < width; x++) {
          row[x] |= (samples[y * width + x] & 0xFF) << ARGB_SHIFTS[plane];
        }
      }
      image.setRGB(0, y, width, 1, row, 0, width);
    }
  }
}
