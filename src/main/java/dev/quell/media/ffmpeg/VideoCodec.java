package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CAP_HARDWARE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CAP_HYBRID;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_PIX_FORMAT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_INTRA_ONLY;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_LOSSY;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_BGRA;

import dev.quell.image.ColorModel;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.Encoding;
import dev.quell.media.tuning.EncoderFamily;
import dev.quell.support.UsageException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecDescriptor;
import org.jspecify.annotations.Nullable;

/** A video encoder: which pictures and which options it takes. */
public record VideoCodec(String name, AVCodec codec) {
  private static final Set<String> NEEDS_EVEN_SIZE =
      Set.of("libx264", "libx265", "libopenh264", "libsvtav1", "wmv2");
  private static final List<String> WELL_KNOWN =
      Av.names(
          "libx264 libx265 libopenh264 libvpx-vp9 libvpx libaom-av1 libsvtav1 prores_ks ffv1 "
              + "utvideo mpeg4 mpeg2video mjpeg png qtrle rawvideo");

  /** By an encoder's or a codec's name, or a {@link UsageException} that lists those at hand. */
  public static VideoCodec named(String asked) {
    String lower = asked.toLowerCase(Locale.ROOT);
    String encoder =
        switch (lower) {
          case "h264", "x264", "avc" -> "libx264";
          case "hevc", "h265", "x265" -> "libx265";
          case "vp9" -> "libvpx-vp9";
          case "av1" -> "libaom-av1";
          case "prores" -> "prores_ks";
          case "jpeg" -> "mjpeg";
          default -> lower;
        };
    AVCodecDescriptor known = avcodec_descriptor_get_by_name(lower);
    Optional<VideoCodec> found = find(encoder);
    if (found.isEmpty() && known != null) {
      found = of(avcodec_find_encoder(known.id()));
    }
    String missing = "there is no video encoder '" + asked + "'; those at hand include ";
    return found.orElseThrow(() -> new UsageException(missing + available(any -> true)));
  }

  public static Optional<VideoCodec> find(String encoder) {
    return of(avcodec_find_encoder_by_name(encoder));
  }

  public static String available(Predicate<VideoCodec> suitable) {
    return WELL_KNOWN.stream()
        .flatMap(name -> find(name).stream())
        .filter(suitable)
        .map(VideoCodec::name)
        .collect(Collectors.joining(", "));
  }

  public int id() {
    return codec.id();
  }

  /** Throws a {@link UsageException} unless it can work here, and as asked. */
  public void check(Encoding asked) {
    List<Integer> ids = Encoder.supportedNumbers(codec, AV_CODEC_CONFIG_PIX_FORMAT);
    if (!name.equals("gif")
        && !ids.isEmpty()
        && ids.stream().allMatch(id -> PixelLayout.of(id).isEmpty())) {
      String input =
          isHardware()
              ? "frames only from a graphics card's memory"
              : "only palettes or packed bits";
      throw new UsageException(
          "the encoder %s takes %s, which Quell does not support; choose from %s"
              .formatted(name, input, available(any -> true)));
    }
    boolean betweenFrames = (avcodec_descriptor_get(id()).props() & AV_CODEC_PROP_INTRA_ONLY) == 0;
    boolean lossy = (avcodec_descriptor_get(id()).props() & AV_CODEC_PROP_LOSSY) != 0;
    family().check(name, asked, family().takesCrf() || isHardware() || (lossy && betweenFrames));
    EncoderOptions.check(this, asked.options());
  }

  /** Whether it needs a graphics card or another chip. */
  boolean isHardware() {
    return (codec.capabilities() & (AV_CODEC_CAP_HARDWARE | AV_CODEC_CAP_HYBRID)) != 0;
  }

  /** The layout that loses least of a picture, or empty if the encoder cannot take its size. */
  public Optional<PixelLayout> layoutFor(FrameFormat format, boolean interlaced) {
    if (name.equals("gif")) {
      return PixelLayout.of(AV_PIX_FMT_BGRA);
    }
    if (name.equals("libx265") && (interlaced || Math.min(format.width(), format.height()) < 16)) {
      return Optional.empty();
    }
    List<Integer> ids = Encoder.supportedNumbers(codec, AV_CODEC_CONFIG_PIX_FORMAT);
    Stream<PixelLayout> layouts =
        ids.isEmpty()
            ? Stream.of(PixelLayout.of(format))
            : ids.stream().flatMap(id -> PixelLayout.of(id).stream());
    boolean needsEvenSize = NEEDS_EVEN_SIZE.contains(name) || isHardware();
    return layouts
        .filter(layout -> !needsEvenSize || divides(layout.shape(), format, interlaced))
        .min(Comparator.comparingInt(layout -> loss(format, layout.shape())));
  }

  /** Whether it stores a picture with its depth and its alpha. */
  public boolean holds(FrameFormat format, boolean interlaced) {
    return layoutFor(format, interlaced)
        .filter(
            layout ->
                layout.shape().bits() >= Math.min(16, format.bits())
                    && (layout.shape().alpha() || !format.alpha()))
        .isPresent();
  }

  private EncoderFamily family() {
    return EncoderFamily.of(name);
  }

  /** Ranks what a layout costs a picture: colour, then alpha, depth, and chroma resolution. */
  private int loss(FrameFormat from, FrameFormat to) {
    int loss = 0;
    if (to.model() == ColorModel.GRAY && from.model() != ColorModel.GRAY) {
      loss += 100_000;
    }
    if (from.alpha() != to.alpha()) {
      loss += from.alpha() ? 10_000 : 5;
    }
    loss += to.bits() < from.bits() ? 200 * (from.bits() - to.bits()) : to.bits() - from.bits();
    if (to.model() != playedModel(from.model())) {
      loss += 100;
    }
    if (from.model() != ColorModel.GRAY) {
      loss += chromaLoss(to.chromaShiftX() - from.chromaShiftX());
      loss += chromaLoss(to.chromaShiftY() - from.chromaShiftY());
    }
    return loss;
  }

  private static int chromaLoss(int coarser) {
    return coarser > 0 ? 30 * coarser : -2 * coarser;
  }

  /** Few players take RGB from a lossy video codec, and few viewers take YUV from a TIFF. */
  private ColorModel playedModel(ColorModel model) {
    if (model == ColorModel.RGB && family().takesCrf()) {
      return ColorModel.YUV;
    }
    return model == ColorModel.YUV && (name.equals("tiff") || name.equals("dpx"))
        ? ColorModel.RGB
        : model;
  }

  private static boolean divides(FrameFormat layout, FrameFormat picture, boolean interlaced) {
    int rows = (interlaced ? 2 : 1) << layout.chromaShiftY();
    return picture.width() % (1 << layout.chromaShiftX()) == 0 && picture.height() % rows == 0;
  }

  private static Optional<VideoCodec> of(@Nullable AVCodec codec) {
    return codec == null || codec.type() != AVMEDIA_TYPE_VIDEO
        ? Optional.empty()
        : Optional.of(new VideoCodec(Av.text(codec.name()), codec));
  }
}
