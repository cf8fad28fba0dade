package dev.quell.media.tiff;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.HalfFloat;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes a TIFF with TwelveMonkeys, to gray or RGB with straight alpha. */
public final class TiffDecoder {

  private final TiffLayout layout;
  private final BufferedImage image;
  private final int width;
  private final int bands;
  private final int depth;
  private final int photometric;
  private final int colors;
  private final boolean isFloat;
  private final boolean premultiplied;

  private TiffDecoder(TiffLayout layout, BufferedImage image) {
    this.layout = layout;
    this.image = image;
    width = image.getWidth();
    bands = image.getRaster().getNumBands();
    depth = layout.bits();
    photometric = layout.photometric();
    colors = layout.colors();
    isFloat = layout.isFloat();
    premultiplied = layout.isPremultiplied();
  }

  /** The first picture, or a {@link QuellException} that says what kind of TIFF is in the way. */
  public static Frame decode(String name, TiffLayout layout) {
    Optional<String> obstacle = layout.obstacle();
    if (obstacle.isPresent()) {
      throw new QuellException(
          "%s is a TIFF with %s, which cannot be read; export it as a plain TIFF or PNG"
              .formatted(name, obstacle.get()));
    }
    try {
      FrameFormat.checkSize(
          layout.number(TiffLayout.WIDTH, 0), layout.number(TiffLayout.HEIGHT, 0));
      FrameFormat.checkSize(
          layout.number(TiffLayout.TILE_WIDTH, 1), layout.number(TiffLayout.TILE_HEIGHT, 1));
      return new TiffDecoder(layout, read(layout)).frame();
    } catch (IOException | RuntimeException failure) {
      // The library meets a malformed file with unchecked exceptions of many kinds.
      String reason = Objects.requireNonNullElse(failure.getMessage(), "its data ends too soon");
      throw new QuellException(
          name + " is a TIFF that is damaged or cannot be read: " + Text.printable(reason),
          failure);
    }
  }

  /**
   * The library clips floats to 1 and inverts only some depths, so it is asked for the bare bits.
   */
  private static BufferedImage read(TiffLayout layout) throws IOException {
    List<Integer> hidden = new ArrayList<>(List.of(TiffLayout.SAMPLE_FORMAT));
    if (layout.hasFloatPredictor()) {
      hidden.add(TiffLayout.PREDICTOR);
    }
    if (layout.photometric() == TiffLayout.WHITE_IS_ZERO) {
      hidden.add(TiffLayout.PHOTOMETRIC);
    }
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
    try (ImageInputStream in =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(layout.withOnes(hidden)))) {
      reader.setInput(in);
      ImageReadParam asStored = reader.getDefaultReadParam();
      asStored.setDestinationType(reader.getRawImageType(0));
      return reader.read(0, asStored);
    } finally {
      reader.dispose();
    }
  }

  private Frame frame() {
    boolean alpha = layout.samples() > colors;
    boolean gray = photometric <= TiffLayout.GRAY;
    int bits = isFloat ? FrameFormat.FLOAT_BITS : depth <= 8 ? 8 : 16;
    FrameFormat format =
        new FrameFormat(
            width, image.getHeight(), gray ? ColorModel.GRAY : ColorModel.RGB, 0, 0, bits, alpha);
    Frame frame = new Frame(format);
    Raster raster = image.getRaster();
    int[] stored = new int[width * bands];
    float[] pixel = new float[Math.max(4, bands)];
    float[][] rows = new float[format.planes()][width];
    for (int y = 0; y < format.height(); y++) {
      raster.getPixels(0, y, width, 1, stored);
      if (layout.hasFloatPredictor()) {
        undoFloatPredictor(stored);
      }
      for (int x = 0; x < width; x++) {
        float opacity = alpha ? value(stored[x * bands + bands - 1]) : 1;
        toColor(stored, x * bands, premultiplied && opacity > 0 ? opacity : 1, pixel);
        for (int p = 0; p < rows.length; p++) {
          rows[p][x] = p < format.colorPlanes() ? pixel[p] : opacity;
        }
      }
      for (int p = 0; p < rows.length; p++) {
        store(rows[p], frame, p, y);
      }
    }
    return frame;
  }

  /** One pixel's gray, or its red, green and blue, where 1 is white. */
  private void toColor(int[] stored, int at, float premultiplier, float[] pixel) {
    if (photometric == TiffLayout.PALETTE) {
      int rgb = image.getColorModel().getRGB(stored[at]);
      for (int c = 0; c < 3; c++) {
        pixel[c] = (rgb >> (16 - 8 * c) & 0xFF) / 255f;
      }
      return;
    }
    for (int c = 0; c < colors; c++) {
      pixel[c] = value(stored[at + c]) / premultiplier;
    }
    if (photometric == TiffLayout.WHITE_IS_ZERO) {
      pixel[0] = 1 - pixel[0];
    }
    for (int c = 0; c < 3 && photometric == TiffLayout.CMYK; c++) {
      pixel[c] = (1 - pixel[c]) * (1 - pixel[3]);
    }
  }

  private float value(int stored) {
    if (!isFloat) {
      return (float) stored / ((1 << depth) - 1);
    }
    return depth == Float.SIZE ? Float.intBitsToFloat(stored) : HalfFloat.toFloat(stored);
  }

  private void store(float[] row, Frame frame, int plane, int y) {
    if (isFloat) {
      System.arraycopy(row, 0, frame.floats(plane), y * width, width);
      return;
    }
    for (int x = 0; x < width; x++) {
      row[x] *= 255;
    }
    frame.samples(plane).write(y * width, row, 0, width);
  }

  /**
   * Such a row holds all high bytes first, each as the step from the pixel before (TIFF Technical
   * Note 3).
   */
  private void undoFloatPredictor(int[] row) {
    int size = depth / Byte.SIZE;
    boolean bigEndian = layout.order().equals(ByteOrder.BIG_ENDIAN);
    byte[] bytes = new byte[row.length * size];
    for (int i = 0; i < bytes.length; i++) {
      int step = row[i / size] >> (Byte.SIZE * (bigEndian ? size - 1 - i % size : i % size));
      bytes[i] = (byte) (step + (i < bands ? 0 : bytes[i - bands]));
    }
    for (int i = 0; i < row.length; i++) {
      row[i] = 0;
      for (int b = 0; b < size; b++) {
        row[i] = row[i] << Byte.SIZE | (bytes[b * row.length + i] & 0xFF);
      }
    }
  }
}
