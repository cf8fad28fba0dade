package dev.quell.media.container;

import static dev.quell.media.ffmpeg.Av.names;
import static org.bytedeco.ffmpeg.global.avcodec.FF_COMPLIANCE_NORMAL;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_format;
import static org.bytedeco.ffmpeg.global.avformat.avformat_query_codec;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;

import dev.quell.image.ColorModel;
import dev.quell.image.FrameFormat;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.TrackNames;
import dev.quell.media.ffmpeg.VideoCodec;
import dev.quell.support.QuellException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVOutputFormat;

/**
 * A kind of video file, and the encoders that suit it, best first.
 *
 * @param muxer FFmpeg's name for it
 * @param video the first of these that keeps the picture's depth and alpha is the default
 * @param audio for lossy sound that cannot be copied
 * @param losslessAudio the same for lossless sound
 * @param text for subtitles that cannot be copied
 * @param onlyCodecs all that it holds besides video, where FFmpeg cannot tell; else empty
 */
public record Container(
    String muxer,
    List<String> video,
    List<String> audio,
    List<String> losslessAudio,
    List<String> text,
    List<String> onlyCodecs,
    Map<String, String> options) {
  /** Sound and picture this far apart still seem in step. */
  static final double UNNOTICED_OFFSET_SECONDS = 0.04;

  private static final String RAW = "rawvideo";
  private static final String H264 = "libx264 libopenh264 mpeg4";
  private static final String TS_VIDEO = "libx264 libopenh264 mpeg2video";
  private static final String TS_CODECS =
      "aac aac_latm mp2 mp3 ac3 eac3 dts truehd opus s302m dvb_subtitle dvb_teletext klv"
          + " timed_id3 smpte_2038";
  private static final String BLU_RAY_CODECS = "ac3 eac3 dts truehd pcm_bluray hdmv_pgs_subtitle";

  public static Container of(String extension) {
    return switch (extension) {
      case "mp4", "m4v", "f4v" -> of("mp4", H264, "aac", "alac flac", "mov_text", "");
      case "3gp", "3g2" -> of(extension, H264, "aac", "", "mov_text", "");
      case "mov" -> of("mov", H264 + " prores_ks png", "aac", "pcm_s24le", "mov_text", "");
      case "mkv" -> of("matroska", H264 + " ffv1", "aac", "flac", "subrip", "");
      case "webm" -> of("webm", "libvpx-vp9 libaom-av1", "libopus", "", "webvtt", "");
      case "avi", "divx" -> of("avi", H264 + " ffv1", "libmp3lame ac3", "pcm_s16le", "", "");
      case "nut" -> of("nut", H264 + " ffv1", "aac", "flac", "", "");
      case "flv" -> of("flv", "libx264 libopenh264 flv", "aac", "", "", "aac mp3");
      case "ts", "m2t" -> of("mpegts", TS_VIDEO, "aac", "", "", TS_CODECS);
      case "mts", "m2ts" ->
          of("mpegts", TS_VIDEO, "ac3", "", "", BLU_RAY_CODECS).with("mpegts_m2ts_mode", "1");
      case "mpg", "mpeg", "vob" ->
          of("vob", "mpeg2video", "ac3", "", "", "mp2 mp3 ac3 dts pcm_dvd dvd_subtitle");
      case "wmv", "asf" -> of("asf", "wmv2", "wmav2", "", "", "");
      case "ogv" -> of("ogg", "libvpx", "libopus", "flac", "", "vorbis opus flac speex");
      case "mxf" -> of("mxf", "mpeg2video libx264", "pcm_s24le", "", "", "pcm_s16le pcm_s24le");
      case "dv" -> of("dv", "dvvideo", "pcm_s16le", "", "", "pcm_s16le");
      case "gif", "apng" -> of(extension, extension, "", "", "", "none");
      default -> throw new IllegalArgumentException(extension + " is no container's extension");
    };
  }

  /** For a muxer that takes bare 8-bit 4:2:0 pictures, and nothing besides. */
  public static Container ofRawFrames(String muxer) {
    return of(muxer, RAW, "", "", "", "none");
  }

  public boolean isRaw() {
    return video.contains(RAW);
  }

  /** Whether its muxer is one of these. */
  boolean is(String... muxers) {
    return List.of(muxers).contains(muxer);
  }

  boolean isQuickTime() {
    return is("mp4", "mov", "3gp", "3g2");
  }

  boolean isMatroska() {
    return is("matroska", "webm");
  }

  /**
   * Whether it counts frames and samples from one common start, rather than giving each its time.
   */
  boolean hasFixedRate() {
    return is("avi", "mxf", "dv");
  }

  /** Whether its time line may start after 0. */
  boolean keepsStartTime() {
    return isQuickTime() || isMatroska() || is("mpegts", "flv", "nut");
  }

  AVOutputFormat format() {
    return av_guess_format(muxer, null, null);
  }

  boolean holdsVideo(int codecId) {
    int answer = avformat_query_codec(format(), codecId, FF_COMPLIANCE_NORMAL);
    return answer > 0
        || video.stream()
            .flatMap(name -> VideoCodec.find(name).stream())
            .anyMatch(codec -> codec.id() == codecId)
        || (is("mpegts") && Set.of("hevc", "mpeg4", "mpeg1video").contains(Av.codecName(codecId)));
  }

  /** Whether this is sound of which too little was read to tell its rate and channels. */
  static boolean isUndescribedSound(AVCodecParameters track) {
    return track.codec_type() == AVMEDIA_TYPE_AUDIO
        && (track.sample_rate() <= 0 || track.ch_layout().nb_channels() <= 0);
  }

  /** Whether a track that is not the denoised video can be copied into it. */
  boolean holds(AVCodecParameters track) {
    String name = Av.codecName(track.codec_id());
    if (isUndescribedSound(track)) {
      return false;
    }
    if (!onlyCodecs.isEmpty()) {
      return onlyCodecs.contains(name)
          || (is("mpegts") && track.width() > 0 && holdsVideo(track.codec_id()));
    }
    if (track.codec_type() == AVMEDIA_TYPE_DATA) {
      // GoPro's telemetry is the one kind of data that the muxer can describe.
      return isQuickTime()
          && TrackNames.fourCharacters(track.codec_tag()).equals("gpmd")
          && Muxer.accepts(this, track);
    }
    // FFmpeg can put these in an MP4, but few players read them there.
    boolean unplayable = is("mp4") && (name.startsWith("pcm_") || name.equals("vorbis"));
    return !unplayable
        && avformat_query_codec(format(), track.codec_id(), FF_COMPLIANCE_NORMAL) > 0
        && Muxer.accepts(this, track);
  }

  /** The default encoder for a picture, given the codec that it came in. */
  VideoCodec defaultCodec(FrameFormat picture, boolean interlaced, String sourceCodec) {
    List<String> candidates = new ArrayList<>();
    if (is("mov") && sourceCodec.equals("prores")) {
      candidates.add("prores_ks");
    }
    // Phones and televisions decode more than 8 bits only as HEVC.
    if (picture.bits() > 8 && is("mp4", "mov", "matroska", "mpegts")) {
      candidates.add("libx265");
    }
    candidates.addAll(video);
    List<VideoCodec> usable =
        candidates.stream()
            .flatMap(name -> VideoCodec.find(name).stream())
            .filter(codec -> codec.layoutFor(picture, interlaced).isPresent())
            .toList();
    // ProRes is decoded with more bits than it is encoded from, and would bend an RGB picture's
    // alpha.
    Predicate<VideoCodec> suits =
        codec ->
            codec.name().equals("prores_ks")
                ? sourceCodec.equals("prores")
                    || (picture.model() == ColorModel.YUV && codec.holds(picture, interlaced))
                : codec.holds(picture, interlaced);
    FrameFormat opaque =
        new FrameFormat(
            picture.width(),
            picture.height(),
            picture.model(),
            picture.chromaShiftX(),
            picture.chromaShiftY(),
            picture.bits(),
            false);
    String failure =
        "no encoder at hand can store a %sx%s picture as %s"
            .formatted(picture.width(), picture.height(), muxer);
    return usable.stream()
        .filter(suits)
        .findFirst()
        .or(() -> usable.stream().filter(codec -> codec.holds(opaque, interlaced)).findFirst())
        .or(() -> usable.stream().findFirst())
        .orElseThrow(() -> new QuellException(failure));
  }

  /** The same, with one option for its muxer. */
  public Container with(String option, String value) {
    return new Container(
        muxer, video, audio, losslessAudio, text, onlyCodecs, Map.of(option, value));
  }

  private static Container of(
      String muxer, String video, String audio, String lossless, String text, String only) {
    return new Container(
        muxer, names(video), names(audio), names(lossless), names(text), names(only), Map.of());
  }
}
