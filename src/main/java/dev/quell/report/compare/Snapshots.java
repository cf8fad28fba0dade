package dev.quell.report.compare;

import dev.quell.image.Frame;
import dev.quell.media.ffmpeg.ScreenColors;
import dev.quell.media.model.VideoInfo;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Turns frames into pictures that a page can hold. */
final class Snapshots {
  /** High enough to keep grain, at a fraction of the size of PNG. */
  private static final float JPEG_QUALITY = 0.92f;

  private Snapshots() {}

  /**
   * A frame as a player would show it, with the colours of one source and the orientation of
   * another.
   */
  static BufferedImage upright(Frame frame, VideoInfo colors, VideoInfo orientation) {
    Frame rgb = ScreenColors.of(frame, colors);
    int width = rgb.format().width();
    int height = rgb.format().height();
    boolean sideways = orientation.rotation() % 180 != 0;
    BufferedImage image =
        new BufferedImage(
            sideways ? height : width, sideways ? width : height, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int at = y * width + (orientation.mirrored() ? width - 1 - x : x);
        int color = 0;
        for (int p = 0; p < 3; p++) {
          color = (color << 8) | (rgb.bytes(p)[at] & 0xFF);
        }
        switch (orientation.rotation()) {
          case 90 -> image.setRGB(height - 1 - y, x, color);
          case 180 -> image.setRGB(width - 1 - x, height - 1 - y, color);
          case 270 -> image.setRGB(y, width - 1 - x, color);
          default -> image.setRGB(x, y, color);
        }
      }
    }
    return image;
  }

  /** A {@code data:} address of a JPEG. */
  static String jpeg(BufferedImage image) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam options = writer.getDefaultWriteParam();
    options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    options.setCompressionQuality(JPEG_QUALITY);
    return address("jpeg", writer, options, image);
  }

  /** A {@code data:} address of a PNG, which loses nothing. */
  static String png(BufferedImage image) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    return address("png", writer, writer.getDefaultWriteParam(), image);
  }

  private static String address(
      String type, ImageWriter writer, ImageWriteParam options, BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image, null, null), options);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    } finally {
      writer.dispose();
    }
    return "data:image/"
        + type
        + ";base64,"
        + Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
