package dev.quell.media.ffmpeg;

import dev.quell.image.FrameFormat;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.Orientation;

/** A picture's format and how to show it. */
public record PictureShape(FrameFormat format, ColorTags colors, Fraction pixelAspect) {
  public PictureShape turned(Orientation turn) {
    return new PictureShape(turn.apply(format), colors, turn.apply(pixelAspect));
  }

  /** The same picture once converted to another format. */
  public PictureShape in(FrameFormat newFormat) {
    return new PictureShape(newFormat, colors.after(format, newFormat), pixelAspect);
  }

  public PictureShape withColors(int range, int matrix) {
    return new PictureShape(format, colors.with(range, matrix), pixelAspect);
  }

  boolean fullRange() {
    return colors.isFullRange(format.model());
  }

  double displayAspect() {
    return pixelAspect.value() * format.width() / format.height();
  }
}
