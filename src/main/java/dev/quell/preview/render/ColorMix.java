package dev.quell.preview.render;

import dev.quell.image.ColorModel;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.ColorMatrix;

/** The affine map from a frame's planes, read on the 0-255 scale, to red, green and blue. */
record ColorMix(Channel red, Channel green, Channel blue) {
  /** One channel's weight for each plane, and a constant. */
  record Channel(float first, float second, float third, float offset) {
    Channel times(float factor) {
      return new Channel(first * factor, second * factor, third * factor, offset * factor);
    }

    Channel withOffset(float value) {
      return new Channel(first, second, third, value);
    }
  }

  static ColorMix of(FrameFormat format, ColorMatrix matrix, boolean fullRange) {
    if (format.model() == ColorModel.RGB) {
      return new ColorMix(
          new Channel(1, 0, 0, 0), new Channel(0, 1, 0, 0), new Channel(0, 0, 1, 0));
    }
    // Deeper video shifts the 8-bit levels up, so its 16 and 235 lie a little lower on this scale.
    double level = format.isFloat() ? 1 : format.quantum() * (1 << (format.bits() - 8));
    double black = fullRange ? 0 : 16 * level;
    double lumaGain = fullRange ? 1 : 255 / (219 * level);
    double chromaGain = format.model() == ColorModel.GRAY ? 0 : fullRange ? 1 : 255 / (224 * level);
    double fromCr = 2 * (1 - matrix.red()) * chromaGain;
    double fromCb = 2 * (1 - matrix.blue()) * chromaGain;
    double green = 1 - matrix.red() - matrix.blue();
    return new ColorMix(
        channel(lumaGain, 0, fromCr, black, 128 * level),
        channel(
            lumaGain,
            -fromCb * matrix.blue() / green,
            -fromCr * matrix.red() / green,
            black,
            128 * level),
        channel(lumaGain, fromCb, 0, black, 128 * level));
  }

  ColorMix times(float factor) {
    return new ColorMix(red.times(factor), green.times(factor), blue.times(factor));
  }

  /** The map for a difference of two frames, which shows no difference as middle gray. */
  ColorMix aboutGray() {
    return new ColorMix(red.withOffset(128), green.withOffset(128), blue.withOffset(128));
  }

  private static Channel channel(double y, double cb, double cr, double black, double neutral) {
    return new Channel(
        (float) y, (float) cb, (float) cr, (float) (-y * black - (cb + cr) * neutral));
  }
}
