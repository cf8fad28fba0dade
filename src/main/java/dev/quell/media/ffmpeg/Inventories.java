package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_3D_REFERENCE_DISPLAYS;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_AMBIENT_VIEWING_ENVIRONMENT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_CONTENT_LIGHT_LEVEL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_CPB_PROPERTIES;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DOVI_CONF;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_FRAME_CROPPING;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_ICC_PROFILE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_MASTERING_DISPLAY_METADATA;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_NEW_EXTRADATA;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_PALETTE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_SPHERICAL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_STEREO3D;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_name;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_MULTILAYER;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_ATTACHMENT;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_3D_REFERENCE_DISPLAYS;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_A53_CC;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_AMBIENT_VIEWING_ENVIRONMENT;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_CONTENT_LIGHT_LEVEL;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DOVI_METADATA;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DOVI_RPU_BUFFER;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DYNAMIC_HDR_PLUS;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_FILM_GRAIN_PARAMS;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_GOP_TIMECODE;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_ICC_PROFILE;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_MASTERING_DISPLAY_METADATA;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_PANSCAN;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_SEI_UNREGISTERED;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_SPHERICAL;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_STEREO3D;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_VIEW_ID;
import static org.bytedeco.ffmpeg.global.avutil.AV_STEREO3D_2D;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_side_data_name;
import static org.bytedeco.ffmpeg.global.avutil.av_get_media_type_string;

import dev.quell.media.model.Inventory;
import dev.quell.media.model.Trait;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.ffmpeg.avutil.AVStereo3D;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/**
 * Takes stock of containers and frames. Side data counts unless it is known to mean nothing after
 * decoding, so that a kind which Quell has never heard of is still missed.
 */
public final class Inventories {
  /** The side data that changes no picture and no sound once decoded, or is applied. */
  private static final Set<Integer> SPENT_IN_STREAM =
      Set.of(
          AV_PKT_DATA_PALETTE,
          AV_PKT_DATA_NEW_EXTRADATA,
          AV_PKT_DATA_CPB_PROPERTIES,
          AV_PKT_DATA_DISPLAYMATRIX);

  private static final Set<Integer> SPENT_IN_FRAME =
      Set.of(
          AV_FRAME_DATA_PANSCAN,
          AV_FRAME_DATA_DISPLAYMATRIX,
          AV_FRAME_DATA_GOP_TIMECODE,
          AV_FRAME_DATA_SEI_UNREGISTERED,
          AV_FRAME_DATA_FILM_GRAIN_PARAMS,
          AV_FRAME_DATA_VIEW_ID,
          AV_FRAME_DATA_3D_REFERENCE_DISPLAYS,
          AV_FRAME_DATA_DOVI_RPU_BUFFER);

  /** Tags that describe a file's bytes or the program that wrote them, not its content. */
  private static final Pattern TECHNICAL =
      Pattern.compile(
          "(?i)major_brand|minor_version|compatible_brands|encoder|alpha_mode|vendor_id|handler_name"
              + "|stereo_mode|variant_bitrate|(duration|bps|number_of_\\w+|_statistics_\\w+)(-\\w+)?"
              + "|(\\w+_)?(uid|umid|ul)|product_\\w+|company_name|toolkit_\\w+|application_platform"
              + "|file_package_name|software|filename|mimetype");

  /** The place of the byte that names the ordinary picture under Dolby Vision; 0 is none. */
  private static final int DOLBY_COMPATIBILITY_AT = 7;

  private Inventories() {}

  /** What the container's header says. */
  public static Inventory of(Demuxer demuxer) {
    AVStream video = demuxer.video();
    AVCodecParameters codec = video.codecpar();
    Set<Trait> traits = new LinkedHashSet<>();
    for (int i = 0; i < codec.nb_coded_side_data(); i++) {
      traitOf(codec.coded_side_data().getPointer(i)).ifPresent(traits::add);
    }
    if ((video.disposition() & AV_DISPOSITION_MULTILAYER) != 0) {
      traits.add(Trait.SECOND_LAYER);
    }
    if (demuxer.context().nb_chapters() > 0) {
      traits.add(Trait.CHAPTERS);
    }
    Map<String, String> tags = contentTags(demuxer.context().metadata());
    contentTags(video.metadata()).forEach(tags::putIfAbsent);
    return new Inventory(
        traits, tags, TrackNames.others(demuxer).stream().map(Inventories::entry).toList());
  }

  /** What a decoded frame carries. */
  public static Set<Trait> traitsOf(FrameTags tags) {
    Set<Trait> traits = new LinkedHashSet<>();
    AVFrame frame = tags.properties();
    for (int i = 0; i < frame.nb_side_data(); i++) {
      traitOf(frame.side_data(i)).ifPresent(traits::add);
    }
    if (tags.shape().colors().isWideOrHdr()) {
      traits.add(Trait.COLOR_TAGS);
    }
    if (Math.abs(tags.shape().pixelAspect().value() - 1) > 0.01) {
      traits.add(Trait.PIXEL_ASPECT);
    }
    return traits;
  }

  private static Optional<Trait> traitOf(AVPacketSideData data) {
    return switch (data.type()) {
      case AV_PKT_DATA_FRAME_CROPPING -> Optional.of(Trait.CROPPING);
      case AV_PKT_DATA_DOVI_CONF ->
          Optional.of(
              data.data().get(DOLBY_COMPATIBILITY_AT) == 0 && data.data().get(2) >= 5
                  ? Trait.DOLBY_VISION_ONLY
                  : Trait.DOLBY_VISION);
      // A decoder hands these on to each frame.
      case AV_PKT_DATA_SPHERICAL,
          AV_PKT_DATA_STEREO3D,
          AV_PKT_DATA_MASTERING_DISPLAY_METADATA,
          AV_PKT_DATA_CONTENT_LIGHT_LEVEL,
          AV_PKT_DATA_AMBIENT_VIEWING_ENVIRONMENT,
          AV_PKT_DATA_ICC_PROFILE,
          AV_PKT_DATA_3D_REFERENCE_DISPLAYS ->
          Optional.empty();
      default ->
          SPENT_IN_STREAM.contains(data.type())
              ? Optional.empty()
              : Optional.of(named(av_packet_side_data_name(data.type())));
    };
  }

  private static Optional<Trait> traitOf(AVFrameSideData data) {
    return switch (data.type()) {
      case AV_FRAME_DATA_A53_CC -> Optional.of(Trait.CAPTIONS);
      case AV_FRAME_DATA_SPHERICAL -> Optional.of(Trait.SPHERICAL);
      case AV_FRAME_DATA_STEREO3D ->
          Optional.of(Trait.STEREO)
              .filter(stereo -> new AVStereo3D(data.data()).type() != AV_STEREO3D_2D);
      case AV_FRAME_DATA_MASTERING_DISPLAY_METADATA, AV_FRAME_DATA_CONTENT_LIGHT_LEVEL ->
          Optional.of(Trait.HDR_LEVELS);
      case AV_FRAME_DATA_AMBIENT_VIEWING_ENVIRONMENT -> Optional.of(Trait.VIEWING_LIGHT);
      case AV_FRAME_DATA_ICC_PROFILE -> Optional.of(Trait.COLOR_PROFILE);
      case AV_FRAME_DATA_DYNAMIC_HDR_PLUS -> Optional.of(Trait.HDR10_PLUS);
      case AV_FRAME_DATA_DOVI_METADATA -> Optional.of(Trait.DOLBY_VISION);
      default ->
          SPENT_IN_FRAME.contains(data.type())
              ? Optional.empty()
              : Optional.of(named(av_frame_side_data_name(data.type())));
    };
  }

  private static Trait named(@Nullable BytePointer name) {
    return Trait.of("the side data '" + Av.text(name) + "'");
  }

  private static Inventory.Entry entry(AVStream track) {
    AVCodecParameters codec = track.codecpar();
    // Matroska holds cover art as an attachment, and gives an attached picture back as cover art.
    int type = Demuxer.isCover(track) ? AVMEDIA_TYPE_ATTACHMENT : codec.codec_type();
    Map<String, String> tags =
        type == AVMEDIA_TYPE_ATTACHMENT ? new HashMap<>() : contentTags(track.metadata());
    // Each track of an MP4 repeats these of the file.
    tags.keySet().removeAll(Set.of("creation_time", "timecode"));
    return new Inventory.Entry(
        TrackNames.of(track),
        Av.text(av_get_media_type_string(type)),
        codec.ch_layout().nb_channels(),
        codec.sample_rate(),
        tags);
  }

  private static Map<String, String> contentTags(@Nullable AVDictionary all) {
    Map<String, String> tags = new LinkedHashMap<>();
    Av.tags(all)
        .forEach(
            (key, value) -> {
              if (!TECHNICAL.matcher(key).matches() && !value.isBlank() && !value.equals("und")) {
                tags.put(key.toLowerCase(Locale.ROOT), value);
              }
            });
    return tags;
  }
}
