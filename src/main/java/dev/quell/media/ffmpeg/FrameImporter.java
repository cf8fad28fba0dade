package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_INTERLACED;
import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_TOP_FIELD_FIRST;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_ALPHA;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BAYER;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_FLOAT;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_XYZ;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_PAL8;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_get_bits_per_pixel;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import dev.quell.image.ColorModel;
import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.media.model.HalfFloat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVComponentDescriptor;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.javacpp.IntPointer;
import org.jspecify.annotations.Nullable;

/** Turns native frames into pooled ones, in their own layout and depth where possible. */
final class FrameImporter implements AutoCloseable {
  private static final int PALETTE_COLORS = 256;

  private final FramePool pool;
  private @Nullable SwScaler scaler;

  FrameImporter(FramePool pool) {
    this.pool = pool;
  }

  /** The samples and the field order, with no stamp. */
  Frame copy(AVFrame source) {
    Optional<PixelLayout> plain = PixelLayout.of(source.format());
    PixelLayout layout = plain.orElseGet(() -> PixelLayout.of(standIn(source)));
    Frame frame = pool.acquire(layout.format(source.width(), source.height()));
    if (plain.isPresent()) {
      layout.read(source, frame);
    } else if (source.format() == AV_PIX_FMT_PAL8) {
      expandPalette(source, frame);
    } else if (frame.format().isFloat()) {
      widenHalves(source, frame);
    } else {
      convert(source, layout, frame);
    }
    if ((source.flags() & AV_FRAME_FLAG_INTERLACED) != 0) {
      boolean topFirst = (source.flags() & AV_FRAME_FLAG_TOP_FIELD_FIRST) != 0;
      frame.setFieldOrder(topFirst ? FieldOrder.TOP_FIRST : FieldOrder.BOTTOM_FIRST);
    }
    return frame;
  }

  /** The flags that tell FFmpeg a field order. */
  static int flags(FieldOrder order) {
    return switch (order) {
      case PROGRESSIVE -> 0;
      case TOP_FIRST -> AV_FRAME_FLAG_INTERLACED | AV_FRAME_FLAG_TOP_FIELD_FIRST;
      case BOTTOM_FIRST -> AV_FRAME_FLAG_INTERLACED;
    };
  }

  @Override
  public void close() {
    if (scaler != null) {
      scaler.close();
      scaler = null;
    }
  }

  private void convert(AVFrame source, PixelLayout layout, Frame frame) {
    if (scaler == null) {
      scaler = new SwScaler();
    }
    AVFrame converted = av_frame_alloc();
    try {
      layout.allocate(converted, source.width(), source.height());
      ColorTags colors = ColorTags.of(source);
      scaler.convert(source, colors, converted, colors);
      colors.applyTo(source);
      layout.read(converted, frame);
    } finally {
      av_frame_free(converted);
    }
  }

  /** FFmpeg's scaler would clip them to 1. */
  private static void widenHalves(AVFrame source, Frame frame) {
    AVPixFmtDescriptor descriptor = av_pix_fmt_desc_get(source.format());
    ByteOrder order =
        (descriptor.flags() & AV_PIX_FMT_FLAG_BE) != 0
            ? ByteOrder.BIG_ENDIAN
            : ByteOrder.LITTLE_ENDIAN;
    int width = source.width();
    for (int p = 0; p < frame.format().planes(); p++) {
      AVComponentDescriptor part = descriptor.comp(p);
      int step = part.step();
      float[] plane = frame.floats(p);
      for (int y = 0; y < source.height(); y++) {
        ByteBuffer row =
            source
                .data(part.plane())
                .getPointer((long) y * source.linesize(part.plane()) + part.offset())
                .capacity((width - 1L) * step + Short.BYTES)
                .asByteBuffer()
                .order(order);
        for (int x = 0; x < width; x++) {
          plane[y * width + x] = HalfFloat.toFloat(row.getChar(x * step));
        }
      }
    }
  }

  private static void expandPalette(AVFrame source, Frame frame) {
    int[] palette = palette(source);
    int width = source.width();
    byte[] indices = new byte[width];
    for (int y = 0; y < source.height(); y++) {
      source.data(0).getPointer((long) y * source.linesize(0)).get(indices);
      for (int p = 0; p < frame.format().planes(); p++) {
        byte[] plane = frame.bytes(p);
        int shift = p == 3 ? 24 : 16 - 8 * p;
        for (int x = 0; x < width; x++) {
          plane[y * width + x] = (byte) (palette[indices[x] & 0xFF] >> shift);
        }
      }
    }
  }

  /** The colours as ARGB. */
  private static int[] palette(AVFrame source) {
    int[] palette = new int[PALETTE_COLORS];
    new IntPointer(source.data(1)).get(palette);
    return palette;
  }

  /** Only the entries in use count: decoders fill the rest of a short palette as they like. */
  private static boolean showsTransparency(AVFrame source) {
    int[] palette = palette(source);
    byte[] indices = new byte[source.width()];
    for (int y = 0; y < source.height(); y++) {
      source.data(0).getPointer((long) y * source.linesize(0)).get(indices);
      for (byte index : indices) {
        if (palette[index & 0xFF] >>> 24 != 0xFF) {
          return true;
        }
      }
    }
    return false;
  }

  /** A planar format that loses nothing of one that {@link PixelLayout} cannot copy. */
  private static FrameFormat standIn(AVFrame source) {
    if (source.format() == AV_PIX_FMT_PAL8) {
      return new FrameFormat(1, 1, ColorModel.RGB, 0, 0, 8, showsTransparency(source));
    }
    AVPixFmtDescriptor descriptor = av_pix_fmt_desc_get(source.format());
    long flags = descriptor.flags();
    int depth =
        (flags & AV_PIX_FMT_FLAG_BAYER) != 0
            ? av_get_bits_per_pixel(descriptor)
            : descriptor.comp(0).depth();
    int bits =
        (flags & AV_PIX_FMT_FLAG_FLOAT) != 0
            ? FrameFormat.FLOAT_BITS
            : depth <= 8 ? 8 : depth <= 10 ? 10 : 16;
    boolean alpha = (flags & AV_PIX_FMT_FLAG_ALPHA) != 0;
    if (descriptor.nb_components() == 1
        || (descriptor.nb_components() == 2 && bits == FrameFormat.FLOAT_BITS)) {
      return new FrameFormat(1, 1, ColorModel.GRAY, 0, 0, bits, alpha);
    }
    if (descriptor.nb_components() == 2
        || (flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_XYZ)) != 0) {
      return new FrameFormat(1, 1, ColorModel.RGB, 0, 0, bits, alpha);
    }
    return new FrameFormat(
        1, 1, ColorModel.YUV, descriptor.log2_chroma_w(), descriptor.log2_chroma_h(), bits, alpha);
  }
}
