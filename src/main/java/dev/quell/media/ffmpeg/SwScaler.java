package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_CL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_NCL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT470BG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_FCC;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE240M;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt_name;
import static org.bytedeco.ffmpeg.global.swscale.SWS_ACCURATE_RND;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BICUBIC;
import static org.bytedeco.ffmpeg.global.swscale.SWS_FULL_CHR_H_INP;
import static org.bytedeco.ffmpeg.global.swscale.SWS_FULL_CHR_H_INT;
import static org.bytedeco.ffmpeg.global.swscale.sws_alloc_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_free_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale_frame;

import dev.quell.image.Frame;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;

/**
 * Converts native frames between sizes, layouts, ranges and matrices, and interlaced ones by field.
 */
final class SwScaler implements AutoCloseable {
  private final SwsContext context = sws_alloc_context();

  SwScaler() {
    context.flags(SWS_BICUBIC | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT | SWS_FULL_CHR_H_INP);
    context.threads(1);
  }

  /** Fills one frame from another. */
  void convert(Frame source, ColorTags from, Frame target, ColorTags to) {
    PixelLayout sourceLayout = PixelLayout.of(source.format());
    PixelLayout targetLayout = PixelLayout.of(target.format());
    AVFrame in = av_frame_alloc();
    AVFrame out = av_frame_alloc();
    try {
      sourceLayout.allocate(in, source.format().width(), source.format().height());
      targetLayout.allocate(out, target.format().width(), target.format().height());
      sourceLayout.write(source, in);
      // Each field needs whole rows of chroma.
      boolean byField = in.height() % 4 == 0 && out.height() % 4 == 0;
      in.flags(byField ? FrameImporter.flags(source.fieldOrder()) : 0);
      convert(in, from, out, to);
      targetLayout.read(out, target);
    } finally {
      av_frame_free(in);
      av_frame_free(out);
    }
  }

  /** Both frames have their size, format and room. It changes their colour tags. */
  void convert(AVFrame source, ColorTags from, AVFrame target, ColorTags to) {
    // Primaries and transfer never change, nor does a shared matrix, even one that swscale lacks.
    boolean sameMatrix = from.matrix() == to.matrix();
    plain(from, sameMatrix).applyTo(source);
    plain(to, sameMatrix).applyTo(target);
    target.flags(source.flags());
    int result = sws_scale_frame(context, target, source);
    if (result < 0) {
      String in = Av.text(av_get_pix_fmt_name(source.format()));
      String out = Av.text(av_get_pix_fmt_name(target.format()));
      Av.check(result, "cannot convert " + in + " to " + out);
    }
  }

  @Override
  public void close() {
    sws_free_context(context);
  }

  private static ColorTags plain(ColorTags colors, boolean sameMatrix) {
    int matrix =
        switch (colors.matrix()) {
          case AVCOL_SPC_BT709, AVCOL_SPC_SMPTE240M, AVCOL_SPC_FCC -> colors.matrix();
          case AVCOL_SPC_BT2020_NCL, AVCOL_SPC_BT2020_CL -> AVCOL_SPC_BT2020_NCL;
          default -> AVCOL_SPC_BT470BG;
        };
    return ColorTags.untagged(colors.range(), colors.siting())
        .with(colors.range(), sameMatrix ? AVCOL_SPC_BT470BG : matrix);
  }
}
