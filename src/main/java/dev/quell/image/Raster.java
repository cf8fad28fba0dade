package dev.quell.image;

/** Samples that can be read and written as floats on the 0-255 scale, however they are stored. */
public interface Raster {
  int width();

  int height();

  /** Reads {@code count} samples of row {@code y}, from column {@code x} on. */
  void read(int x, int y, float[] target, int at, int count);

  /** Writes samples likewise, rounded and clipped if the storage needs that. */
  void write(int x, int y, float[] source, int at, int count);

  /** One sample; hot loops take rows instead. */
  float get(int x, int y);

  void set(int x, int y, float value);
}
