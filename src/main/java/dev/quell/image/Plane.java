package dev.quell.image;

/** Float samples on the 0-255 scale, unclipped. Sample (x, y) is at {@code y * width + x}. */
public final class Plane implements Raster {
  private final int width;
  private final int height;
  private final float[] data;

  public Plane(int width, int height) {
    this(width, height, new float[width * height]);
  }

  /** Wraps an array without copying it. */
  public Plane(int width, int height, float[] data) {
    if (data.length != width * height) {
      throw new IllegalArgumentException(
          width + "x" + height + " is not " + data.length + " samples");
    }
    this.width = width;
    this.height = height;
    this.data = data;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  public float[] data() {
    return data;
  }

  @Override
  public float get(int x, int y) {
    return data[y * width + x];
  }

  @Override
  public void set(int x, int y, float value) {
    data[y * width + x] = value;
  }

  @Override
  public void read(int x, int y, float[] target, int at, int count) {
    System.arraycopy(data, y * width + x, target, at, count);
  }

  @Override
  public void write(int x, int y, float[] source, int at, int count) {
    System.arraycopy(source, at, data, y * width + x, count);
  }

  public void copyTo(Plane target) {
    if (target.width != width || target.height != height) {
      throw new IllegalArgumentException(
          "cannot copy " + width + "x" + height + " to " + target.width + "x" + target.height);
    }
    System.arraycopy(data, 0, target.data, 0, data.length);
  }

  public Plane copy() {
    return new Plane(width, height, data.clone());
  }
}
