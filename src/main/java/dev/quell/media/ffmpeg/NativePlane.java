package dev.quell.media.ffmpeg;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** One channel of a native frame. Planar rows move in bulk, packed ones sample by sample. */
final class NativePlane {
  private final ByteBuffer memory;
  private final int channel;
  private final int width;
  private final int height;
  private final int sampleBytes;
  private final int firstSample;
  private final int stride;
  private final int step;
  private final int shift;

  NativePlane(PixelLayout layout, AVFrame frame, FrameFormat format, int channel) {
    PixelLayout.Component component = layout.components().get(channel);
    this.channel = channel;
    width = format.planeWidth(channel);
    height = format.planeHeight(channel);
    sampleBytes = (format.bits() + 7) / 8;
    stride = frame.linesize(component.plane());
    step = component.step();
    shift = component.shift();
    // A picture that is stored bottom up has a negative stride.
    long lastRow = (long) stride * (height - 1);
    long lowest = Math.min(0, lastRow);
    long size = Math.abs(lastRow) + component.offset() + (width - 1L) * step + sampleBytes;
    memory =
        frame
            .data(component.plane())
            .getPointer(lowest)
            .capacity(size)
            .asByteBuffer()
            .order(layout.order());
    firstSample = component.offset() - (int) lowest;
  }

  void copyTo(Frame frame) {
    for (int y = 0; y < height; y++) {
      int row = firstSample + y * stride;
      switch (sampleBytes) {
        case Byte.BYTES -> readRow(row, frame.bytes(channel), y * width);
        case Short.BYTES -> readRow(row, frame.shorts(channel), y * width);
        default -> readRow(row, frame.floats(channel), y * width);
      }
    }
  }

  void copyFrom(Frame frame) {
    for (int y = 0; y < height; y++) {
      int row = firstSample + y * stride;
      switch (sampleBytes) {
        case Byte.BYTES -> writeRow(row, frame.bytes(channel), y * width);
        case Short.BYTES -> writeRow(row, frame.shorts(channel), y * width);
        default -> writeRow(row, frame.floats(channel), y * width);
      }
    }
  }

  private void readRow(int row, byte[] samples, int at) {
    if (step == Byte.BYTES) {
      memory.get(row, samples, at, width);
      return;
    }
    for (int x = 0; x < width; x++) {
      samples[at + x] = memory.get(row + x * step);
    }
  }

  private void readRow(int row, short[] samples, int at) {
    if (step == Short.BYTES && shift == 0) {
      memory.position(row).asShortBuffer().get(samples, at, width);
      return;
    }
    for (int x = 0; x < width; x++) {
      samples[at + x] = (short) (memory.getChar(row + x * step) >>> shift);
    }
  }

  private void readRow(int row, float[] samples, int at) {
    for (int x = 0; x < width; x++) {
      samples[at + x] = memory.getFloat(row + x * step);
    }
  }

  private void writeRow(int row, byte[] samples, int at) {
    if (step == Byte.BYTES) {
      memory.put(row, samples, at, width);
      return;
    }
    for (int x = 0; x < width; x++) {
      memory.put(row + x * step, samples[at + x]);
    }
  }

  private void writeRow(int row, short[] samples, int at) {
    if (step == Short.BYTES && shift == 0) {
      memory.position(row).asShortBuffer().put(samples, at, width);
      return;
    }
    for (int x = 0; x < width; x++) {
      memory.putShort(row + x * step, (short) (samples[at + x] << shift));
    }
  }

  private void writeRow(int row, float[] samples, int at) {
    for (int x = 0; x < width; x++) {
      memory.putFloat(row + x * step, samples[at + x]);
    }
  }
}
