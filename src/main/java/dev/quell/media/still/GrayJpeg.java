package dev.quell.media.still;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.tuning.EncoderFamily;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.OptionalDouble;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes a one-channel JPEG with Java's own encoder: FFmpeg's always writes three channels. */
final class GrayJpeg {
  private GrayJpeg() {}

  /** The frame is 8-bit gray; the quantiser is on the scale of FFmpeg's encoder. */
  static void write(Frame frame, OptionalDouble quantiser, OutputStream out) throws IOException {
    FrameFormat format = frame.format();
    BufferedImage image =
        new BufferedImage(format.width(), format.height(), BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setDataElements(0, 0, format.width(), format.height(), frame.bytes(0));
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageWriteParam quality = writer.getDefaultWriteParam();
      quality.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      quality.setCompressionQuality((float) (1 - quantiser.orElse(EncoderFamily.QUANTISER) / 40));
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image, null, null), quality);
    } finally {
      writer.dispose();
    }
  }
}
