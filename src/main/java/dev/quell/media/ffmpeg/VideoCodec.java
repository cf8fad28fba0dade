package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_PIX_FORMAT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_QSCALE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_BB;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_BGRA;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_HWACCEL;
import static org.bytedeco.ffmpeg.global.avutil.FF_QP2LAMBDA;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import dev.quell.image.ColorModel;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.Fraction;
import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecDescriptor;
import org.jspecify.annotations.Nullable;

/** A video encoder: which pictures it takes, and its settings for a visually transparent result. */
public record VideoCodec(String name, AVCodec codec) {
  /** The default of the encoders whose quality is a quantiser from 1 to 31. */
  public static final int QUANTISER = 2;

  private static final List<String> QUANTISED =
      Av.names("mjpeg mpeg1video mpeg2video mpeg4 msmpeg4 msmpeg4v2 wmv1 wmv2 flv h263 h263p");
  private static final Set<String> NEEDS_EVEN_SIZE =
      Set.of("libx264", "libx265", "libopenh264", "libsvtav1", "wmv2");
  private static final List<String> WELL_KNOWN =
      Av.names(
          "libx264 libx265 libopenh264 libvpx-vp9 libvpx libaom-av1 libsvtav1 prores_ks ffv1 "
              + "utvideo mpeg4 mpeg2video mjpeg png qtrle rawvideo");

  /** For encoders that can only aim at a bit rate. */
  private static final double BITS_PER_PIXEL = 0.6;

  /** Each thread holds frames, and more would outrun the denoiser for nothing. */
  private static final int MOST_THREADS = 4;

  /** The defaults of {@code --crf}, for small pictures and for others, and its limits. */
  private record CrfScale(int small, int usual, int least, int most) {}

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

  public void checkCrf(OptionalDouble crf) {
    if (crf.isEmpty()) {
      return;
    }
    CrfScale scale =
        scale()
            .orElseThrow(() -> new UsageException("--crf does not apply to the encoder " + name));
    if (!(crf.getAsDouble() >= scale.least() && crf.getAsDouble() <= scale.most())) {
      throw new UsageException(
          "--crf must be from %s to %s for the encoder %s"
              .formatted(scale.least(), scale.most(), name));
    }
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
    return layouts
        .filter(
            layout ->
                !NEEDS_EVEN_SIZE.contains(name) || divides(layout.shape(), format, interlaced))
        .min(Comparator.comparingInt(layout -> loss(format, layout.shape())));
  }

  /** Why {@link #layoutFor} finds nothing for a picture. */
  String refusal(FrameFormat format, boolean interlaced) {
    List<Integer> ids = Encoder.supportedNumbers(codec, AV_CODEC_CONFIG_PIX_FORMAT);
    if (!ids.isEmpty() && ids.stream().allMatch(id -> PixelLayout.of(id).isEmpty())) {
      boolean hardware =
          ids.stream()
              .anyMatch(id -> (av_pix_fmt_desc_get(id).flags() & AV_PIX_FMT_FLAG_HWACCEL) != 0);
      return (hardware
              ? "it takes frames only from a graphics card's memory"
              : "it takes only palettes or packed bits")
          + ", which Quell does not support; choose from "
          + available(any -> true);
    }
    return "it takes no "
        + (interlaced ? "interlaced " : "")
        + "picture of "
        + format.width()
        + "x"
        + format.height();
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

  /** Whether the encoder's quality is a fixed quantiser, which each frame must repeat. */
  boolean isQuantised() {
    return QUANTISED.contains(name);
  }

  /**
   * Sets quality and speed on a context that has its size and rate, and gives the other options.
   */
  Map<String, String> tune(Encoder encoder, FrameFormat format, OptionalDouble crf, boolean live) {
    AVCodecContext context = encoder.context();
    int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors() + 1);
    context.thread_count(threads);
    double quality =
        crf.orElse(scale().map(scale -> isSmall(format) ? scale.small() : scale.usual()).orElse(0));
    double fps = Av.fraction(context.framerate(), Fraction.ONE).value();
    double pixelsPerSecond = (double) format.width() * format.height() * fps;
    Map<String, String> options = new HashMap<>(speedOptions(format, live, threads));
    if (name.startsWith("libx264") && context.field_order() == AV_FIELD_BB) {
      // Left to learn the order from the frames, x264 labels the first of them as top field first.
      options.merge("x264-params", "bff=1", (others, order) -> others + ":" + order);
    }
    if (isQuantised()) {
      encoder.addFlag(AV_CODEC_FLAG_QSCALE);
      context.global_quality((int) Math.round(quality * FF_QP2LAMBDA)).qmin(1);
    } else if (scale().isPresent()) {
      options.put("crf", Text.number(name.startsWith("libx26") ? quality : Math.rint(quality)));
      // VP8 treats its quality as a floor under a bit rate.
      context.bit_rate(name.equals("libvpx") ? (long) (2 * BITS_PER_PIXEL * pixelsPerSecond) : 0);
    } else {
      context.bit_rate((long) (BITS_PER_PIXEL * pixelsPerSecond));
    }
    return options;
  }

  private Map<String, String> speedOptions(FrameFormat format, boolean live, int threads) {
    return switch (name) {
      case "libx264", "libx264rgb" -> x264Options(format, live);
      case "libx265" -> x265Options(live, threads);
      case "libvpx", "libvpx-vp9" -> vpxOptions(live);
      case "libaom-av1" ->
          Map.of("usage", "realtime", "cpu-used", "8", "row-mt", "1", "dolbyvision", "0");
      case "libsvtav1" -> Map.of("preset", "9", "dolbyvision", "0");
      case "libopenh264" -> Map.of("profile", "high", "qmax", "22");
      case "prores_ks", "prores_aw" -> Map.of("profile", format.chromaShiftX() == 0 ? "4" : "3");
      case "ffv1" ->
          Map.of("level", Math.min(format.width(), format.height()) < 16 ? "1" : "3", "g", "1");
      case "tiff" -> Map.of("compression_algo", "deflate");
      case "libwebp" ->
          format.model() == ColorModel.RGB ? Map.of("lossless", "1") : Map.of("quality", "95");
      default -> Map.of();
    };
  }

  private static Map<String, String> vpxOptions(boolean live) {
    Map<String, String> options =
        new HashMap<>(Map.of("row-mt", "1", "lag-in-frames", "0", "auto-alt-ref", "0"));
    options.put("deadline", live ? "realtime" : "good");
    options.put("cpu-used", live ? "8" : "5");
    return options;
  }

  private static Map<String, String> x265Options(boolean live, int threads) {
    String log = FfmpegLog.verbose() ? "warning" : "none";
    String delay = live ? "bframes=0:rc-lookahead=0" : "bframes=1:rc-lookahead=2";
    String parameters = "log-level=%s:pools=%s:%s:frame-threads=1".formatted(log, threads, delay);
    return Map.of(
        "preset", "superfast", "dolbyvision", "0", "a53cc", "1", "x265-params", parameters);
  }

  private static Map<String, String> x264Options(FrameFormat format, boolean live) {
    Map<String, String> options = new HashMap<>();
    options.put("preset", live ? "superfast" : isSmall(format) ? "faster" : "veryfast");
    if (live) {
      options.put("tune", "zerolatency");
    } else if (!isSmall(format)) {
      // Each frame that x264 holds costs several times its size.
      options.put("x264-params", "rc-lookahead=6:sync-lookahead=0");
    }
    if (format.model() == ColorModel.YUV && format.chromaShiftX() == 0) {
      // x264 quantises full-size chroma six steps coarser, which shows in coloured text.
      options.put("chromaoffset", "-6");
    }
    return options;
  }

  /** Pictures below high definition are watched enlarged, and cost little to encode well. */
  private static boolean isSmall(FrameFormat format) {
    return format.width() * format.height() < 1280 * 720;
  }

  private Optional<CrfScale> scale() {
    return switch (name) {
      case "libx264", "libx264rgb", "libx265" -> Optional.of(new CrfScale(12, 15, 0, 51));
      case "libvpx-vp9", "libaom-av1", "libsvtav1" -> Optional.of(new CrfScale(12, 16, 0, 63));
      case "libvpx" -> Optional.of(new CrfScale(4, 6, 4, 63));
      default ->
          isQuantised() ? Optional.of(new CrfScale(QUANTISER, QUANTISER, 1, 31)) : Optional.empty();
    };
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
    if (model == ColorModel.RGB && scale().isPresent()) {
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
