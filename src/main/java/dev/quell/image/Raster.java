package dev.quell.image;

/** Samples that can be read as floats on the 0-255 scale, however they are stored. */
public interface Raster {
  int width();

  int height();

  /** Reads {@code count} samples of row {@code y}, from column {@code x} on. */
  void read(int x, int y, float[] target, int at, int count);
}
