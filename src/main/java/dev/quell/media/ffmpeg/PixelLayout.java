package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BAYER;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BITSTREAM;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_FLOAT;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_HWACCEL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_PAL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_XYZ;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.support.QuellException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avutil.AVComponentDescriptor;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;

/**
 * One of FFmpeg's pixel formats whose samples are whole bytes, so that they move to and from a
 * {@link Frame} exactly: planar, packed or half-packed, of either byte order.
 */
public record PixelLayout(
    int id, String name, FrameFormat shape, ByteOrder order, List<Component> components) {
  private static final Map<Integer, Optional<PixelLayout>> KNOWN = new ConcurrentHashMap<>();
  private static final long NOT_PLAIN =
      AV_PIX_FMT_FLAG_PAL
          | AV_PIX_FMT_FLAG_BITSTREAM
          | AV_PIX_FMT_FLAG_HWACCEL
          | AV_PIX_FMT_FLAG_BAYER
          | AV_PIX_FMT_FLAG_XYZ;

  /**
   * Where one channel's samples lie: bytes between them, bytes before the first, unused low bits.
   */
  record Component(int plane, int step, int offset, int shift) {}

  /** Empty for a palette, for bit fields and for other formats that need converting. */
  public static Optional<PixelLayout> of(int id) {
    return KNOWN.computeIfAbsent(id, PixelLayout::describe);
  }

  /** FFmpeg's planar format for a frame, or its packed one for gray with alpha. */
  static PixelLayout of(FrameFormat format) {
    String depth = format.isFloat() ? "f32le" : format.bits() == 8 ? "" : format.bits() + "le";
    String name =
        switch (format.model()) {
          case GRAY -> format.alpha() ? "ya" + (depth.isEmpty() ? "8" : depth) : "gray" + depth;
          case RGB -> (format.alpha() ? "gbrap" : "gbrp") + depth;
          case YUV -> (format.alpha() ? "yuva" : "yuv") + chromaName(format) + "p" + depth;
        };
    return of(av_get_pix_fmt(name))
        .orElseThrow(() -> new QuellException("FFmpeg has no pixel format " + name));
  }

  public FrameFormat format(int width, int height) {
    return shape.withSize(width, height);
  }

  /** Copies a native frame of this layout into a frame of the same format. */
  public void read(AVFrame source, Frame target) {
    for (int p = 0; p < components.size(); p++) {
      new NativePlane(this, source, target.format(), p).copyTo(target);
    }
  }

  /** Copies a frame into a writable native frame of this layout and the same size. */
  public void write(Frame source, AVFrame target) {
    for (int p = 0; p < components.size(); p++) {
      new NativePlane(this, target, source.format(), p).copyFrom(source);
    }
  }

  /** Gives an empty native frame room for a picture of this layout. */
  public void allocate(AVFrame frame, int width, int height) {
    frame.format(id).width(width).height(height);
    Av.check(av_frame_get_buffer(frame, 0), "cannot hold a frame of " + width + "x" + height);
  }

  private static String chromaName(FrameFormat format) {
    return switch (format.chromaShiftX()) {
      case 0 -> format.chromaShiftY() == 0 ? "444" : "440";
      case 1 -> format.chromaShiftY() == 0 ? "422" : "420";
      default -> format.chromaShiftY() == 0 ? "411" : "410";
    };
  }

  private static Optional<PixelLayout> describe(int id) {
    AVPixFmtDescriptor descriptor = av_pix_fmt_desc_get(id);
    if (descriptor == null || (descriptor.flags() & NOT_PLAIN) != 0) {
      return Optional.empty();
    }
    long flags = descriptor.flags();
    int bits = descriptor.comp(0).depth();
    boolean wholeBytes =
        (flags & AV_PIX_FMT_FLAG_FLOAT) != 0
            ? bits == FrameFormat.FLOAT_BITS
            : bits >= 8 && bits <= 16;
    List<Component> components = new ArrayList<>();
    for (int c = 0; c < descriptor.nb_components(); c++) {
      AVComponentDescriptor part = descriptor.comp(c);
      wholeBytes &=
          part.depth() == bits && (part.shift() == 0 || part.shift() + bits == Short.SIZE);
      components.add(new Component(part.plane(), part.step(), part.offset(), part.shift()));
    }
    String name = Av.text(descriptor.name());
    // The luma samples of this one format are unevenly spaced.
    if (!wholeBytes || name.equals("uyyvyy411")) {
      return Optional.empty();
    }
    ColorModel model =
        components.size() < 3
            ? ColorModel.GRAY
            : (flags & AV_PIX_FMT_FLAG_RGB) != 0 ? ColorModel.RGB : ColorModel.YUV;
    int shiftX = descriptor.log2_chroma_w();
    int shiftY = descriptor.log2_chroma_h();
    boolean alpha = components.size() % 2 == 0;
    FrameFormat shape = new FrameFormat(1, 1, model, shiftX, shiftY, bits, alpha);
    ByteOrder order =
        (flags & AV_PIX_FMT_FLAG_BE) != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return Optional.of(new PixelLayout(id, name, shape, order, List.copyOf(components)));
  }
}
