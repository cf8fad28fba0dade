package dev.quell.preview.export;

import dev.quell.image.FrameFormat;
import dev.quell.media.ffmpeg.VideoCodec;
import dev.quell.media.model.Encoding;
import java.util.function.Consumer;

/**
 * Turns the window's plain choices into what is asked of an encoder.
 *
 * @param configured what {@link ExportQuality#CONFIGURED} stands for
 */
public record ExportEncoding(ExportFormat format, ExportQuality quality, Encoding configured) {
  Encoding forPicture(FrameFormat picture, Consumer<String> notices) {
    Encoding base =
        format.hasQuality() && quality == ExportQuality.CONFIGURED ? configured : Encoding.DEFAULT;
    Encoding named = format.codec().map(base::withCodec).orElse(base);
    if (!format.hasQuality()
        || quality == ExportQuality.HIGH
        || quality == ExportQuality.CONFIGURED) {
      return named;
    }
    // Each encoder has its own scale of quality, so a quality also names its encoder.
    boolean web = format == ExportFormat.WEBM;
    boolean hevc = format == ExportFormat.HEVC || picture.bits() > Byte.SIZE;
    String encoder = web ? "libvpx-vp9" : hevc ? "libx265" : "libx264";
    if (VideoCodec.find(encoder).flatMap(codec -> codec.layoutFor(picture, false)).isEmpty()) {
      notices.accept("the quality is High, since " + encoder + " cannot be used for this picture");
      return named;
    }
    boolean low = quality == ExportQuality.LOW;
    return base.withCodec(encoder).withCrf(web ? (low ? 36 : 27) : (low ? 27 : 22));
  }
}
