package dev.quell.image;

/** What a frame's planes mean. */
public enum ColorModel {
  GRAY,
  /** Planes Y, Cb and Cr. */
  YUV,
  /** Planes red, green and blue, in that order. */
  RGB
}
