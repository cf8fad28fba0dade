package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_FLAG_ENCODING_PARAM;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_FLAG_VIDEO_PARAM;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_TYPE_CONST;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_next;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import dev.quell.support.QuellException;
import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVOption;
import org.bytedeco.javacpp.Pointer;

/** Checks the options that a user gives to a video encoder, since FFmpeg skips unknown ones. */
final class EncoderOptions {
  private static final int FOR_VIDEO_ENCODERS =
      AV_OPT_FLAG_ENCODING_PARAM | AV_OPT_FLAG_VIDEO_PARAM;

  private EncoderOptions() {}

  /** Throws a {@link UsageException} for a name that the encoder lacks, or a value it refuses. */
  static void check(VideoCodec codec, Map<String, String> options) {
    if (options.isEmpty()) {
      return;
    }
    try (Encoder trial = new Encoder(codec.codec(), "")) {
      AVCodecContext context = trial.context();
      List<String> known = names(context);
      if (codec.codec().priv_class() != null) {
        known.addAll(names(context.priv_data()));
      }
      options.forEach(
          (name, value) -> {
            if (!known.contains(name)) {
              throw unknown(codec, name, known);
            }
            try {
              FfmpegErrors.check(
                  () -> av_opt_set(context, name, value, AV_OPT_SEARCH_CHILDREN),
                  "the encoder %s refuses %s=%s".formatted(codec.name(), name, value));
            } catch (QuellException refused) {
              throw new UsageException(String.valueOf(refused.getMessage()));
            }
          });
    }
  }

  private static UsageException unknown(VideoCodec codec, String name, List<String> known) {
    String hint = Text.suggestion(name, known);
    // There are too many to list.
    String advice =
        hint.endsWith("?") ? hint : "'ffmpeg -h encoder=" + codec.name() + "' lists them";
    return new UsageException(
        "the encoder %s has no option '%s'; %s".formatted(codec.name(), name, advice));
  }

  private static List<String> names(Pointer owner) {
    List<String> names = new ArrayList<>();
    for (AVOption option = av_opt_next(owner, null);
        option != null;
        option = av_opt_next(owner, option)) {
      if (option.type() != AV_OPT_TYPE_CONST
          && (option.flags() & FOR_VIDEO_ENCODERS) == FOR_VIDEO_ENCODERS) {
        names.add(Av.text(option.name()));
      }
    }
    return names;
  }
}
