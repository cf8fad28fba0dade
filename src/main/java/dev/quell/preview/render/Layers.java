package dev.quell.preview.render;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.ColorMatrix;
import dev.quell.media.model.VideoInfo;
import org.jspecify.annotations.Nullable;

/** Makes the layers of a frame. They share row buffers, so only the newest may be read. */
final class Layers {

  private static final int PLANES = 3;

  private final PixelKernels kernels = PixelKernels.best();
  private final float[][] rows = new float[PLANES][0];
  private float[] narrow = new float[0];
  private float[] subtrahend = new float[0];

  /** A frame in its true colours. */
  Layer picture(Frame frame, VideoInfo info) {
    ColorMix mix = ColorMix.of(frame.format(), info.matrix(), info.fullRange());
    ToneMap toneMap = toneMapFor(info);
    if (toneMap == null) {
      return new Mixed(frame, null, mix, Byte.SIZE);
    }
    Layer deep = new Mixed(frame, null, mix.times(((1 << ToneMap.BITS) - 1) / 255f), ToneMap.BITS);
    return (x, y, pixels, count) -> {
      deep.read(x, y, pixels, count);
      toneMap.apply(pixels, count);
    };
  }

  /** What the denoiser took away, amplified about middle gray. */
  Layer removed(Frame source, Frame result, VideoInfo info, int gain) {
    ColorMix mix = ColorMix.of(source.format(), info.matrix(), info.fullRange());
    return new Mixed(source, result, mix.times(gain).aboutGray(), Byte.SIZE);
  }

  private static @Nullable ToneMap toneMapFor(VideoInfo info) {
    return info.matrix() == ColorMatrix.BT2020 && info.format().bits() > 8 ? ToneMap.HLG : null;
  }

  /** A frame, or a difference of two, through a colour mix. */
  private final class Mixed implements Layer {
    private final Frame frame;
    private final @Nullable Frame minus;
    private final ColorMix mix;
    private final int bits;
    private int chromaRow = -1;
    private int chromaFrom;
    private int chromaCount;

    Mixed(Frame frame, @Nullable Frame minus, ColorMix mix, int bits) {
      this.frame = frame;
      this.minus = minus;
      this.mix = mix;
      this.bits = bits;
      int width = frame.format().width();
      if (narrow.length != width) {
        narrow = new float[width];
        subtrahend = new float[width];
        for (int p = 0; p < PLANES; p++) {
          rows[p] = new float[width];
        }
      }
    }

    @Override
    public void read(int x, int y, int[] pixels, int count) {
      FrameFormat format = frame.format();
      load(0, x, y, rows[0], count);
      int row = y >> format.chromaShiftY();
      if (row != chromaRow || x != chromaFrom || count != chromaCount) {
        chromaRow = row;
        chromaFrom = x;
        chromaCount = count;
        for (int p = 1; p < format.colorPlanes(); p++) {
          loadChroma(p, x, count, format.chromaShiftX());
        }
      }
      kernels.appendChannel(rows, mix.red(), bits, pixels, count);
      kernels.appendChannel(rows, mix.green(), bits, pixels, count);
      kernels.appendChannel(rows, mix.blue(), bits, pixels, count);
    }

    /** Repeats subsampled colour rather than smoothing it, which would hide its noise. */
    private void loadChroma(int plane, int x, int count, int shift) {
      float[] wide = rows[plane];
      if (shift == 0) {
        load(plane, x, chromaRow, wide, count);
        return;
      }
      int first = x >> shift;
      float[] samples = narrow;
      load(plane, first, chromaRow, samples, ((x + count - 1) >> shift) - first + 1);
      int done = 0;
      if (shift == 1 && x % 2 == 0) {
        // The usual case, in a loop whose bounds the compiler can check beforehand.
        for (int i = 0; i < count / 2; i++) {
          wide[2 * i] = samples[i];
          wide[2 * i + 1] = samples[i];
        }
        done = count - count % 2;
      }
      for (int i = done; i < count; i++) {
        wide[i] = samples[((x + i) >> shift) - first];
      }
    }

    private void load(int plane, int x, int y, float[] target, int count) {
      int from = y * frame.format().planeWidth(plane) + x;
      frame.samples(plane).read(from, target, 0, count);
      if (minus != null) {
        float[] other = subtrahend;
        minus.samples(plane).read(from, other, 0, count);
        for (int i = 0; i < count; i++) {
          target[i] -= other[i];
        }
      }
    }
  }
}
