package dev.quell.media.tuning;

import dev.quell.media.model.Encoding;
import dev.quell.support.UsageException;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Encoders that take the same options for quality and speed. */
public enum EncoderFamily {
  X264("libx264(rgb)?", new CrfScale(12, 15, 0, 51)),
  X265("libx265", new CrfScale(12, 15, 0, 51)),
  VP8("libvpx", new CrfScale(4, 6, 4, 63)),
  VP9("libvpx-vp9", new CrfScale(12, 16, 0, 63)),
  AOM("libaom-av1", new CrfScale(12, 16, 0, 63)),
  SVT("libsvtav1", new CrfScale(12, 16, 0, 63)),
  /** NVIDIA's. It takes a quality of 0 to mean its own choice. */
  NVENC("(h264|hevc|av1)_nvenc", new CrfScale(15, 18, 1, 51)),
  /** Intel's Quick Sync. */
  QSV("(h264|hevc|av1)_qsv", new CrfScale(15, 18, 1, 51)),
  /** FFmpeg's own, whose quality is a fixed quantiser that each frame must repeat. */
  QUANTISED(
      "mjpeg|mpeg[12]video|mpeg4|msmpeg4(v2)?|wmv[12]|flv|h263p?",
      new CrfScale(EncoderFamily.QUANTISER, EncoderFamily.QUANTISER, 1, 31)),
  OTHER(".*", null);

  /** The default of the encoders whose quality is a quantiser from 1 to 31. */
  public static final int QUANTISER = 2;

  private final String names;
  private final @Nullable CrfScale scale;

  /** The defaults of {@code --crf}, for small pictures and for others, and its limits. */
  record CrfScale(int small, int usual, int least, int most) {}

  EncoderFamily(String names, @Nullable CrfScale scale) {
    this.names = names;
    this.scale = scale;
  }

  public static EncoderFamily of(String encoder) {
    return Stream.of(values())
        .filter(family -> encoder.matches(family.names))
        .findFirst()
        .orElse(OTHER);
  }

  public boolean takesCrf() {
    return scale != null;
  }

  /**
   * Throws a {@link UsageException} for what the named encoder of this family cannot do.
   *
   * @param takesBitrate whether it can aim at a bit rate
   */
  public void check(String encoder, Encoding asked, boolean takesBitrate) {
    if (asked.crf().isPresent()) {
      if (scale == null) {
        String advice = takesBitrate ? "; give --bitrate" : "";
        throw new UsageException("--crf does not apply to the encoder " + encoder + advice);
      }
      double crf = asked.crf().getAsDouble();
      if (!(crf >= scale.least() && crf <= scale.most())) {
        throw new UsageException(
            "--crf must be from %s to %s for the encoder %s"
                .formatted(scale.least(), scale.most(), encoder));
      }
    }
    if (asked.bitrate().isPresent() && !takesBitrate) {
      throw new UsageException("--bitrate does not apply to the encoder " + encoder);
    }
    if (asked.speed().isPresent() && (this == QUANTISED || this == OTHER)) {
      throw new UsageException("--encoder-speed does not apply to the encoder " + encoder);
    }
  }

  Optional<CrfScale> scale() {
    return Optional.ofNullable(scale);
  }
}
