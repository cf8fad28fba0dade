package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_BT2020;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_SMPTE428;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_SMPTE431;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_SMPTE432;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_CL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_NCL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT470BG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_FCC;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE170M;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE240M;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_ARIB_STD_B67;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_LINEAR;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_LOG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_LOG_SQRT;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_SMPTE2084;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_UNSPECIFIED;

import dev.quell.image.ColorModel;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.ColorMatrix;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** What a frame's numbers mean, in FFmpeg's codes, any of which may be "unspecified". */
public record ColorTags(int range, int matrix, int primaries, int transfer, int siting) {
  static ColorTags of(AVFrame frame) {
    return new ColorTags(
        frame.color_range(),
        frame.colorspace(),
        frame.color_primaries(),
        frame.color_trc(),
        frame.chroma_location());
  }

  /** Colours of which only the range is known. */
  public static ColorTags ofRange(boolean full) {
    return untagged(full ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG, AVCHROMA_LOC_UNSPECIFIED);
  }

  public static ColorTags untagged(int range, int siting) {
    return new ColorTags(
        range, AVCOL_SPC_UNSPECIFIED, AVCOL_PRI_UNSPECIFIED, AVCOL_TRC_UNSPECIFIED, siting);
  }

  public boolean isFullRange(ColorModel model) {
    return switch (model) {
      case RGB -> true;
      case GRAY -> range != AVCOL_RANGE_MPEG;
      case YUV -> range == AVCOL_RANGE_JPEG;
    };
  }

  ColorMatrix displayMatrix(FrameFormat format) {
    return switch (matrix) {
      case AVCOL_SPC_BT709, AVCOL_SPC_SMPTE240M -> ColorMatrix.BT709;
      case AVCOL_SPC_BT470BG, AVCOL_SPC_SMPTE170M, AVCOL_SPC_FCC -> ColorMatrix.BT601;
      case AVCOL_SPC_BT2020_NCL, AVCOL_SPC_BT2020_CL -> ColorMatrix.BT2020;
      default -> ColorMatrix.usualFor(format.width(), format.height());
    };
  }

  /** Whether its primaries or its curve are other than those of everyday video and stills. */
  boolean isWideOrHdr() {
    return gamut() != AVCOL_PRI_BT709 || curve() != AVCOL_TRC_BT709;
  }

  /** Whether a picture with these tags would look plainly wrong under the others. */
  public boolean contradicts(ColorTags other) {
    return gamut() != other.gamut() || curve() != other.curve();
  }

  /** The primaries, with all those that look much like BT.709 counted as that. */
  private int gamut() {
    return switch (primaries) {
      case AVCOL_PRI_BT2020, AVCOL_PRI_SMPTE428, AVCOL_PRI_SMPTE431, AVCOL_PRI_SMPTE432 ->
          primaries;
      default -> AVCOL_PRI_BT709;
    };
  }

  /** The transfer curve, likewise. */
  private int curve() {
    return switch (transfer) {
      case AVCOL_TRC_LINEAR,
          AVCOL_TRC_LOG,
          AVCOL_TRC_LOG_SQRT,
          AVCOL_TRC_SMPTE2084,
          AVCOL_TRC_ARIB_STD_B67 ->
          transfer;
      default -> AVCOL_TRC_BT709;
    };
  }

  /** The colours that the same picture is given in another model. */
  ColorTags after(FrameFormat from, FrameFormat to) {
    if (from.model() == to.model()) {
      return this;
    }
    if (to.model() == ColorModel.RGB) {
      return with(AVCOL_RANGE_JPEG, AVCOL_SPC_RGB);
    }
    if (to.model() == ColorModel.GRAY) {
      return with(AVCOL_RANGE_JPEG, AVCOL_SPC_UNSPECIFIED);
    }
    // The matrix that a player would guess is right even where the tag gets lost.
    boolean highDefinition = ColorMatrix.usualFor(to.width(), to.height()) == ColorMatrix.BT709;
    int usual = highDefinition ? AVCOL_SPC_BT709 : AVCOL_SPC_SMPTE170M;
    return with(AVCOL_RANGE_MPEG, primaries == AVCOL_PRI_BT2020 ? AVCOL_SPC_BT2020_NCL : usual);
  }

  public ColorTags with(int newRange, int newMatrix) {
    return new ColorTags(newRange, newMatrix, primaries, transfer, siting);
  }

  void applyTo(AVFrame frame) {
    frame
        .color_range(range)
        .colorspace(matrix)
        .color_primaries(primaries)
        .color_trc(transfer)
        .chroma_location(siting);
  }

  void applyTo(AVCodecContext context) {
    context
        .color_range(range)
        .colorspace(matrix)
        .color_primaries(primaries)
        .color_trc(transfer)
        .chroma_sample_location(siting);
  }
}
