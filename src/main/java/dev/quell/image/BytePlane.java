package dev.quell.image;

import java.util.ArrayList;
import java.util.List;

/** One field of a plane of an 8-bit frame, read and written in the frame's own array. */
public final class BytePlane implements Raster {
  private final Samples samples;
  private final byte[] data;
  private final Field field;
  private final int width;
  private final int height;

  private BytePlane(Frame frame, int plane, Field field) {
    samples = frame.samples(plane);
    data = frame.bytes(plane);
    this.field = field;
    width = frame.format().planeWidth(plane);
    height = field.rows(frame.format().planeHeight(plane));
  }

  /** Whether this format's bytes equal a {@link Picture}'s samples, with no conversion. */
  public static boolean suits(FrameFormat format) {
    return format.bits() == Byte.SIZE && format.model() != ColorModel.RGB;
  }

  /** The colour planes of a frame whose format suits. */
  public static List<BytePlane> allOf(Frame frame, Field field) {
    List<BytePlane> planes = new ArrayList<>();
    for (int p = 0; p < frame.format().colorPlanes(); p++) {
      planes.add(new BytePlane(frame, p, field));
    }
    return planes;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  public byte[] data() {
    return data;
  }

  /** Where a row starts in {@link #data()}. */
  public int rowAt(int y) {
    return field.frameRow(y) * width;
  }

  @Override
  public void read(int x, int y, float[] target, int at, int count) {
    samples.read(rowAt(y) + x, target, at, count);
  }

  @Override
  public void write(int x, int y, float[] source, int at, int count) {
    samples.write(rowAt(y) + x, source, at, count);
  }

  /** Writes a whole row, with {@link Dither}. */
  void writeDithered(int y, float[] source, int at) {
    samples.writeDithered(rowAt(y), source, at, width, y);
  }

  @Override
  public float get(int x, int y) {
    return data[rowAt(y) + x] & 0xFF;
  }

  @Override
  public void set(int x, int y, float value) {
    data[rowAt(y) + x] = (byte) ScalarSampleKernels.round(value, 255);
  }
}
