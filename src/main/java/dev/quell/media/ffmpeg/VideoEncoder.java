package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_BITEXACT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_FRAME_DURATION;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_INTERLACED_DCT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_INTERLACED_ME;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_QSCALE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_BB;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_PROGRESSIVE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_TT;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT470BG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_A53_CC;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_AFD;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_AMBIENT_VIEWING_ENVIRONMENT;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_CONTENT_LIGHT_LEVEL;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_ICC_PROFILE;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_MASTERING_DISPLAY_METADATA;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_S12M_TIMECODE;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_SPHERICAL;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_STEREO3D;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_PAL8;
import static org.bytedeco.ffmpeg.global.avutil.AV_STEREO3D_2D;
import static org.bytedeco.ffmpeg.global.avutil.AV_STEREO3D_UNSPEC;
import static org.bytedeco.ffmpeg.global.avutil.AV_STEREO3D_VIEW_UNSPEC;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_side_data;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_is_writable;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_new_side_data;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_remove_side_data;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_side_data_clone;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import dev.quell.image.ColorModel;
import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.Encoding;
import dev.quell.media.model.Fraction;
import dev.quell.media.tuning.EncoderTuning;
import dev.quell.media.tuning.Pace;
import dev.quell.support.QuellException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.ffmpeg.avutil.AVStereo3D;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** Encodes frames of one shape, with the HDR metadata and the captions that came with them. */
public final class VideoEncoder implements AutoCloseable {
  /** The side data of a frame that stays true after denoising. */
  private static final List<Integer> FRAME_DATA =
      List.of(
          AV_FRAME_DATA_A53_CC,
          AV_FRAME_DATA_AFD,
          AV_FRAME_DATA_S12M_TIMECODE,
          AV_FRAME_DATA_STEREO3D,
          AV_FRAME_DATA_MASTERING_DISPLAY_METADATA,
          AV_FRAME_DATA_CONTENT_LIGHT_LEVEL,
          AV_FRAME_DATA_AMBIENT_VIEWING_ENVIRONMENT);

  /** The side data that the encoder passes on to the container. */
  private static final List<Integer> STREAM_DATA =
      List.of(
          AV_FRAME_DATA_MASTERING_DISPLAY_METADATA,
          AV_FRAME_DATA_CONTENT_LIGHT_LEVEL,
          AV_FRAME_DATA_AMBIENT_VIEWING_ENVIRONMENT,
          AV_FRAME_DATA_STEREO3D,
          AV_FRAME_DATA_SPHERICAL,
          AV_FRAME_DATA_ICC_PROFILE);

  /** A frame that is coded out of order lies between two others. */
  private static final int FEWEST_REORDERED = 3;

  private static final String GIF_PALETTES =
      "split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1";
  private static final Set<String> FULL_RANGE_ONLY =
      Set.of("mjpeg", "png", "apng", "tiff", "pgm", "pam", "bmp", "targa", "dpx", "exr", "qtrle");
  private static final List<String> LIMITED_RANGE_ONLY =
      Av.names("mpeg1video mpeg2video mpeg4 wmv2 libwebp prores_ks prores_aw dvvideo");

  private final VideoCodec codec;
  private final PixelLayout layout;
  private final PictureShape shape;
  private final Encoder encoder;
  private final AVFrame picture;
  private @Nullable FilterChain palettes;
  private long frames;

  /**
   * How a video's frames are timed and ordered.
   *
   * @param order the first frame's field order
   * @param globalHeader whether the container wants the codec's parameters apart from the frames
   * @param reorders whether the container can hold frames that are coded out of order
   */
  public record Timing(
      Fraction timeBase,
      Fraction rate,
      FieldOrder order,
      boolean globalHeader,
      boolean reorders,
      Pace pace) {}

  private VideoEncoder(VideoCodec codec, PictureShape source, boolean interlaced, String output) {
    this.codec = codec;
    FrameFormat format = source.format();
    String chip = codec.isHardware() ? ", which needs its own hardware and driver" : "";
    String failure = "cannot encode " + output + " with " + codec.name() + chip;
    String refusal =
        "cannot encode %s with %s: it takes no %spicture of %sx%s"
            .formatted(
                output,
                codec.name(),
                interlaced ? "interlaced " : "",
                format.width(),
                format.height());
    layout = codec.layoutFor(format, interlaced).orElseThrow(() -> new QuellException(refusal));
    picture = av_frame_alloc();
    shape = withOwnRange(source.in(layout.format(format.width(), format.height())));
    encoder = new Encoder(codec.codec(), failure);
    AVCodecContext context = encoder.context();
    context.width(format.width()).height(format.height()).pix_fmt(layout.id());
    Av.set(context.sample_aspect_ratio(), shape.pixelAspect());
    shape.colors().applyTo(context);
  }

  public static VideoEncoder forStill(
      VideoCodec codec, PictureShape source, String output, Encoding asked) {
    VideoEncoder still = new VideoEncoder(codec, source, false, output);
    try {
      Av.set(still.context().time_base(), Fraction.ONE);
      // Without this, FFmpeg writes its own version into the file.
      still.encoder.addFlag(AV_CODEC_FLAG_BITEXACT);
      Map<String, String> options = still.options(asked, FieldOrder.PROGRESSIVE, 1, Pace.FILE);
      options.put("threads", "1");
      still.encoder.open(options);
      return still;
    } catch (RuntimeException failure) {
      still.close();
      throw failure;
    }
  }

  public static VideoEncoder forVideo(
      VideoCodec codec,
      PictureShape source,
      Timing timing,
      Frame first,
      String output,
      Encoding asked) {
    VideoEncoder video =
        new VideoEncoder(codec, source, timing.order() != FieldOrder.PROGRESSIVE, output);
    try {
      video.openVideo(timing, first, asked);
      return video;
    } catch (RuntimeException failure) {
      video.close();
      throw failure;
    }
  }

  /** The shape that frames must have. */
  public PictureShape shape() {
    return shape;
  }

  public AVCodecContext context() {
    return encoder.context();
  }

  public void encodeStill(Frame frame, Consumer<AVPacket> out) {
    encode(frame, null, frames, 1, out);
  }

  /** Times are in the context's time base. Each packet is lent for the call. */
  public void encode(
      Frame frame, @Nullable FrameTags tags, long time, long duration, Consumer<AVPacket> out) {
    frames++;
    // Most encoders have copied the last picture, but some still hold its memory.
    if (av_frame_is_writable(picture) > 0) {
      FRAME_DATA.forEach(type -> av_frame_remove_side_data(picture, type));
    } else {
      av_frame_unref(picture);
      layout.allocate(picture, frame.format().width(), frame.format().height());
    }
    layout.write(frame, picture);
    shape.colors().applyTo(picture);
    Av.set(picture.sample_aspect_ratio(), shape.pixelAspect());
    // A fixed quantiser must be repeated by each frame.
    boolean quantised = (context().flags() & AV_CODEC_FLAG_QSCALE) != 0;
    picture.pts(time).duration(duration).quality(quantised ? context().global_quality() : 0);
    picture.flags(
        context().field_order() == AV_FIELD_PROGRESSIVE
            ? 0
            : FrameImporter.flags(frame.fieldOrder()));
    if (tags != null) {
      for (int type : FRAME_DATA) {
        tags.sideData(type)
            .ifPresent(data -> av_frame_new_side_data(picture, type, data.length).data().put(data));
      }
    }
    if (palettes == null) {
      encoder.encode(picture, out);
    } else {
      palettes.push(picture, indexed -> encoder.encode(indexed, out));
    }
  }

  public void finish(Consumer<AVPacket> out) {
    if (palettes != null) {
      palettes.push(null, indexed -> encoder.encode(indexed, out));
    }
    // x265 learns how far decoding must lead from its third frame. With fewer, it takes the lead
    // from memory that it never set. So few frames are never reordered, and need no lead.
    boolean inOrder = frames < FEWEST_REORDERED;
    encoder.encode(null, packet -> out.accept(inOrder ? packet.dts(packet.pts()) : packet));
  }

  @Override
  public void close() {
    if (palettes != null) {
      palettes.close();
      palettes = null;
    }
    encoder.close();
    av_frame_free(picture);
  }

  private void openVideo(Timing timing, Frame first, Encoding asked) {
    AVCodecContext context = context();

    Av.set(context.time_base(), timing.timeBase());
    Av.set(context.framerate(), timing.rate());
    encoder.addFlag(
        AV_CODEC_FLAG_FRAME_DURATION | (timing.globalHeader() ? AV_CODEC_FLAG_GLOBAL_HEADER : 0));
    context.field_order(
        switch (timing.order()) {
          case PROGRESSIVE -> AV_FIELD_PROGRESSIVE;
          case TOP_FIRST -> AV_FIELD_TT;
          case BOTTOM_FIRST -> AV_FIELD_BB;
        });
    if (timing.order() != FieldOrder.PROGRESSIVE
        && !Set.of("mjpeg", "wmv2", "flv", "mpeg1video").contains(codec.name())) {
      encoder.addFlag(AV_CODEC_FLAG_INTERLACED_DCT | AV_CODEC_FLAG_INTERLACED_ME);
    }
    if (!timing.reorders()) {
      context.max_b_frames(0);
    }
    if (timing.pace() != Pace.FILE) {
      context.gop_size((int) Math.ceil(2 * timing.rate().value()));
    }
    FrameTags.of(first).ifPresent(this::describeStream);
    if (codec.name().equals("gif")) {
      palettes = FilterChain.ofVideo(GIF_PALETTES, layout, shape, timing.timeBase(), 1);
      context.pix_fmt(AV_PIX_FMT_PAL8);
    }
    Map<String, String> options =
        options(asked, timing.order(), timing.rate().value(), timing.pace());
    if (asked.options().keySet().stream().anyMatch(EncoderTuning::isList)) {
      encoder.openStrictly(options);
    } else {
      encoder.open(options);
    }
  }

  private Map<String, String> options(Encoding asked, FieldOrder order, double rate, Pace pace) {
    return new EncoderTuning(
            codec.name(), asked, shape.format(), order, rate, pace, FfmpegLog.verbose())
        .options();
  }

  private void describeStream(FrameTags first) {
    PointerPointer<Pointer> list = new PointerPointer<>((Pointer) null);
    int[] count = {0};
    for (int type : STREAM_DATA) {
      AVFrameSideData data = av_frame_get_side_data(first.properties(), type);
      if (data != null && (type != AV_FRAME_DATA_STEREO3D || markPackedEyes(data))) {
        av_frame_side_data_clone(list, count, data, 0);
      }
    }
    context().decoded_side_data(list).nb_decoded_side_data(count[0]);
  }

  /** Whether both eyes are in the picture. Of eyes in two layers, only one is decoded. */
  private static boolean markPackedEyes(AVFrameSideData data) {
    AVStereo3D stereo = new AVStereo3D(data.data());
    // Given a view, the MP4 muxer adds Apple's box for two layers, which overrules the packing.
    stereo.view(AV_STEREO3D_VIEW_UNSPEC);
    return stereo.type() != AV_STEREO3D_UNSPEC && stereo.type() != AV_STEREO3D_2D;
  }

  /** Some formats cannot say which range or matrix they use, so they must use the expected one. */
  private PictureShape withOwnRange(PictureShape wanted) {
    ColorTags colors = wanted.colors();
    ColorModel model = wanted.format().model();
    boolean fixedMatrix =
        model == ColorModel.YUV && (codec.name().equals("mjpeg") || codec.name().equals("libwebp"));
    int matrix =
        fixedMatrix ? AVCOL_SPC_BT470BG : model == ColorModel.RGB ? AVCOL_SPC_RGB : colors.matrix();
    if (model != ColorModel.RGB && matrix == AVCOL_SPC_RGB) {
      matrix = AVCOL_SPC_UNSPECIFIED;
    }
    if (model == ColorModel.YUV
        && LIMITED_RANGE_ONLY.contains(codec.name())
        && wanted.fullRange()) {
      return wanted.withColors(AVCOL_RANGE_MPEG, matrix);
    }
    boolean full = wanted.fullRange() || FULL_RANGE_ONLY.contains(codec.name());
    return wanted.withColors(full ? AVCOL_RANGE_JPEG : colors.range(), matrix);
  }
}
