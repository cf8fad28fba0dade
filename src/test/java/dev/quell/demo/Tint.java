package dev.quell.demo;

import java.awt.Color;

/** A colour whose channels are on the 0-255 scale, and unclipped. */
record Tint(double red, double green, double blue) {
  static Tint of(int rgb) {
    return new Tint(rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255);
  }

  Tint towards(Tint other, double share) {
    return new Tint(
        red + share * (other.red - red),
        green + share * (other.green - green),
        blue + share * (other.blue - blue));
  }

  Tint times(double factor) {
    return new Tint(red * factor, green * factor, blue * factor);
  }

  Tint litBy(Tint light) {
    return new Tint(red * light.red / 255, green * light.green / 255, blue * light.blue / 255);
  }

  Color color() {
    return new Color(clip(red), clip(green), clip(blue));
  }

  static int clip(double value) {
    return (int) Math.max(0, Math.min(255, Math.round(value)));
  }
}
