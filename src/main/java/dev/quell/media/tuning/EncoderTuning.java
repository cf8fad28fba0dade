package dev.quell.media.tuning;

import dev.quell.engine.Preset;
import dev.quell.image.ColorModel;
import dev.quell.image.FieldOrder;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.EncoderSpeed;
import dev.quell.media.model.Encoding;
import dev.quell.support.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * FFmpeg's options for one encoder and picture: what was asked for, and for the rest what gives a
 * visually transparent result.
 *
 * @param rate the frames a second
 * @param verbose whether an encoder with a log of its own may print warnings
 */
public record EncoderTuning(
    String encoder,
    Encoding asked,
    FrameFormat format,
    FieldOrder order,
    double rate,
    Pace pace,
    boolean verbose) {
  /** For encoders that can only aim at a bit rate. */
  private static final double BITS_PER_PIXEL = 0.6;

  /** About 4 Mb/s at 720p30 and 9 at 1080p30, as streaming sites ask. */
  private static final double STREAM_BITS_PER_PIXEL = 0.15;

  private static final long LEAST_CEILING = 2_000_000;

  /**
   * These halve the time of x264's veryfast, and cost a clean picture about 0.3 dB. Its own faster
   * presets drop the macroblock tree, with which a CRF would give a file of twice the size.
   */
  private static final Map<String, String> X264_SHORT_CUTS =
      Map.of(
          "motion-est", "dia",
          "partitions", "none",
          "b_strategy", "0",
          "sc_threshold", "0",
          "weightp", "0",
          "aq-strength", "0.7");

  /** FFmpeg's FF_QP2LAMBDA: the units of {@code global_quality} in one step of a quantiser. */
  private static final int LAMBDA_PER_STEP = 118;

  /** Whether an option holds a list of the encoder's own settings, such as {@code x264-params}. */
  public static boolean isList(String option) {
    return option.endsWith("-params");
  }

  /** The options in the order in which to set them. Those that were asked for come last. */
  public Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("threads", Integer.toString(threads()));
    options.putAll(speedOptions());
    // Some encoders let a quality overrule these two, which name another way to spend bits.
    if (!asked.options().containsKey("b") && !asked.options().containsKey("qp")) {
      options.putAll(rateOptions());
      options.putAll(ceiling());
    }
    asked
        .options()
        .forEach(
            (name, value) -> {
              String own = options.remove(name);
              String joint = isList(name) ? ":" : name.equals("flags") ? "+" : "";
              options.put(name, own == null || joint.isEmpty() ? value : own + joint + value);
            });
    return options;
  }

  private Map<String, String> rateOptions() {
    if (asked.bitrate().isPresent()) {
      return Map.of("b", Long.toString(asked.bitrate().getAsLong()));
    }
    double crf = asked.crf().orElseGet(this::defaultCrf);
    String whole = Text.number(Math.rint(crf));
    return switch (family()) {
      case X264, X265 -> Map.of("crf", Text.number(crf), "b", "0");
      case VP9, AOM, SVT -> Map.of("crf", whole, "b", "0");
      // VP8 treats its quality as a floor under a bit rate.
      case VP8 -> Map.of("crf", whole, "b", Long.toString(bitsPerSecond(2 * BITS_PER_PIXEL)));
      case NVENC -> Map.of("rc", "vbr", "cq", Text.number(crf), "b", "0");
      case QSV -> Map.of("global_quality", whole, "b", "0");
      case QUANTISED -> {
        String lambda = Long.toString(Math.round(crf * LAMBDA_PER_STEP));
        yield Map.of("flags", "+qscale", "global_quality", lambda, "qmin", "1");
      }
      case OTHER -> Map.of("b", Long.toString(bitsPerSecond(BITS_PER_PIXEL)));
    };
  }

  /** Keeps a stream within what a line can carry, unless a quality was named. */
  private Map<String, String> ceiling() {
    boolean capped =
        Set.of(EncoderFamily.X264, EncoderFamily.X265, EncoderFamily.NVENC).contains(family());
    if (pace != Pace.STREAM || !capped || asked.crf().isPresent()) {
      return Map.of();
    }
    long most =
        asked.bitrate().orElse(Math.max(LEAST_CEILING, bitsPerSecond(STREAM_BITS_PER_PIXEL)));
    // A burst takes as long to send as the buffer lasts, which is half a second.
    return Map.of("maxrate", Long.toString(most), "bufsize", Long.toString(most / 2));
  }

  private double defaultCrf() {
    // The fast preset leaves a little noise, which a coarser step saves bits and time on.
    boolean coarser = asked.preset() == Preset.FAST && asked.codec().isEmpty();
    int step = coarser && family() != EncoderFamily.QUANTISED ? 1 : 0;
    return family()
        .scale()
        .map(scale -> isSmall() ? scale.small() : scale.usual() + step)
        .orElse(0);
  }

  private Map<String, String> speedOptions() {
    EncoderSpeed speed = speed();
    return switch (family()) {
      case X264 -> x264Options(speed);
      case X265 -> x265Options(speed);
      case VP8, VP9 -> vpxOptions(speed);
      case AOM ->
          Map.of(
              "usage",
              isLive()
                  ? "realtime"
                  : speed.pick("realtime", "realtime", "realtime", "good", "good"),
              "cpu-used",
              speed.pick("8", "8", "7", "6", "4"),
              "row-mt",
              "1",
              "dolbyvision",
              "0");
      case SVT -> Map.of("preset", speed.pick("11", "9", "8", "6", "4"), "dolbyvision", "0");
      case NVENC ->
          isLive()
              ? Map.of("preset", "p2", "tune", "ll", "delay", "0", "bf", "0")
              : Map.of("preset", speed.pick("p1", "p3", "p4", "p6", "p7"));
      case QSV -> {
        String preset = speed.pick("veryfast", "fast", "medium", "slow", "veryslow");
        yield isLive()
            ? Map.of("preset", preset, "async_depth", "1", "bf", "0")
            : Map.of("preset", preset);
      }
      case QUANTISED, OTHER -> fixedOptions();
    };
  }

  /** For the encoders that have one speed. */
  private Map<String, String> fixedOptions() {
    return switch (encoder) {
      case "libopenh264" ->
          asked.bitrate().isPresent()
              ? Map.of("profile", "high")
              : Map.of("profile", "high", "qmax", "22");
      case "prores_ks", "prores_aw" -> Map.of("profile", format.chromaShiftX() == 0 ? "4" : "3");
      case "ffv1" ->
          Map.of("level", Math.min(format.width(), format.height()) < 16 ? "1" : "3", "g", "1");
      case "tiff" -> Map.of("compression_algo", "deflate");
      case "libwebp" ->
          format.model() == ColorModel.RGB ? Map.of("lossless", "1") : Map.of("quality", "95");
      default -> Map.of();
    };
  }

  private Map<String, String> vpxOptions(EncoderSpeed speed) {
    // In real time, VP8 picks its effort by the clock, and no two files would be the same.
    boolean realTime = isLive() || (family() == EncoderFamily.VP9 && isBelowMedium(speed));
    String effort =
        realTime ? speed.pick("8", "6", "6", "5", "5") : speed.pick("5", "5", "5", "2", "1");
    Map<String, String> options = new HashMap<>(Map.of("row-mt", "1"));
    options.put("deadline", realTime ? "realtime" : "good");
    options.put("cpu-used", isLive() && asked.speed().isEmpty() ? "8" : effort);
    options.put("lag-in-frames", "0");
    options.put("auto-alt-ref", "0");
    return options;
  }

  private Map<String, String> x265Options(EncoderSpeed speed) {
    String parameters = "log-level=%s:pools=%s".formatted(verbose ? "warning" : "none", threads());
    if (isLive()) {
      parameters += ":bframes=0:rc-lookahead=0:frame-threads=1";
    } else if (isTrimmed(speed)) {
      parameters += ":bframes=1:rc-lookahead=2:frame-threads=1";
    }
    if (format.width() < 64) {
      // With under four of its blocks in a row, x265's cutree writes past its buffer.
      parameters += ":cutree=0";
    }
    String preset = speed.pick("ultrafast", "ultrafast", "superfast", "medium", "slow");
    return Map.of("preset", preset, "dolbyvision", "0", "a53cc", "1", "x265-params", parameters);
  }

  private Map<String, String> x264Options(EncoderSpeed speed) {
    Map<String, String> options = new HashMap<>();
    List<String> parameters = new ArrayList<>();
    if (isLive()) {
      options.put("preset", speed.pick("superfast", "superfast", "veryfast", "faster", "medium"));
      options.put("tune", "zerolatency");
    } else {
      String medium = isSmall() ? "faster" : "veryfast";
      options.put("preset", speed.pick("veryfast", "veryfast", medium, "medium", "slower"));
      if (isTrimmed(speed) && !isSmall()) {
        // Each frame that x264 holds costs several times its size.
        options.put("rc-lookahead", isBelowMedium(speed) ? "4" : "6");
        parameters.add("sync-lookahead=0");
      }
      if (isTrimmed(speed) && isBelowMedium(speed)) {
        options.putAll(X264_SHORT_CUTS);
        // Whole-pixel motion and the plain entropy coder save more time, for a larger file.
        options.putAll(
            speed == EncoderSpeed.FASTEST
                ? Map.of("subq", "0", "coder", "cavlc")
                : Map.of("subq", "1"));
      }
    }
    if (order == FieldOrder.BOTTOM_FIRST) {
      // Left to learn the order from the frames, x264 labels the first of them as top field first.
      parameters.add("bff=1");
    }
    if (!parameters.isEmpty()) {
      options.put("x264-params", String.join(":", parameters));
    }
    if (format.model() == ColorModel.YUV && format.chromaShiftX() == 0) {
      // x264 quantises full-size chroma six steps coarser, which shows in coloured text.
      options.put("chromaoffset", "-6");
    }
    return options;
  }

  /** The speed that was named, or else the preset's, which a small picture slows by a step. */
  private EncoderSpeed speed() {
    return asked
        .speed()
        .orElseGet(
            () ->
                switch (asked.preset()) {
                  case FAST -> isSmall() && !isLive() ? EncoderSpeed.FAST : EncoderSpeed.FASTEST;
                  case BALANCED -> isSmall() && !isLive() ? EncoderSpeed.MEDIUM : EncoderSpeed.FAST;
                  case BEST -> isLive() ? EncoderSpeed.FAST : EncoderSpeed.MEDIUM;
                });
  }

  /** Whether to trim the encoder's preset, which is not done to a preset or a tuning by name. */
  private boolean isTrimmed(EncoderSpeed speed) {
    return speed.compareTo(EncoderSpeed.MEDIUM) <= 0
        && !asked.options().containsKey("preset")
        && !asked.options().containsKey("tune");
  }

  private static boolean isBelowMedium(EncoderSpeed speed) {
    return speed.compareTo(EncoderSpeed.MEDIUM) < 0;
  }

  /** Pictures below high definition are watched enlarged, and cost little to encode well. */
  private boolean isSmall() {
    return format.width() * format.height() < 1280 * 720;
  }

  private boolean isLive() {
    return pace != Pace.FILE;
  }

  private long bitsPerSecond(double bitsPerPixel) {
    return (long) (bitsPerPixel * format.width() * format.height() * rate);
  }

  private EncoderFamily family() {
    return EncoderFamily.of(encoder);
  }

  /** One more than the cores keeps them busy. Of many cores, the denoiser needs at least half. */
  private static int threads() {
    int cores = Runtime.getRuntime().availableProcessors();
    return Math.max(Math.min(4, cores + 1), Math.min(16, cores / 2));
  }
}
