package dev.quell.media.still;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_ICC_PROFILE;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.FormatConverter;
import dev.quell.media.ffmpeg.FrameTags;
import dev.quell.media.ffmpeg.PictureShape;
import dev.quell.media.ffmpeg.VideoCodec;
import dev.quell.media.ffmpeg.VideoEncoder;
import dev.quell.media.file.FileKinds;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.metadata.StillTags;
import dev.quell.media.model.Encoding;
import dev.quell.media.model.Orientation;
import dev.quell.media.output.Destination;
import dev.quell.pipeline.Processed;
import dev.quell.support.UsageException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns frames into the bytes of still files, with the tags and the colour profile of their source.
 */
final class StillEncoder implements AutoCloseable {
  private static final String PFM = "pfm";
  private static final String JPEG = "mjpeg";

  /** The offset of the colour space's name in an ICC profile. */
  private static final int PROFILE_SPACE_AT = 16;

  private final Destination destination;
  private final String codec;

  private @Nullable Setup setup;

  /** The tools for one shape and orientation. Formats that Java writes need no encoder. */
  private record Setup(
      PictureShape source,
      Orientation turn,
      FormatConverter converter,
      @Nullable VideoEncoder encoder) {}

  StillEncoder(Destination destination) {
    this.destination = destination;
    String extension = FileKinds.extension(destination.name());
    codec =
        switch (extension) {
          case "jpg", "jpeg", "jpe", "jfif" -> JPEG;
          case "tif" -> "tiff";
          case "tga" -> "targa";
          case "webp" -> "libwebp";
          default -> extension;
        };
    if (codec.equals(PFM)) {
      destination.refuseEncodingOptions();
      return;
    }
    Av.load();
    VideoCodec own = VideoCodec.named(codec);
    Optional<VideoCodec> asked = destination.options().codec().map(VideoCodec::named);
    if (asked.isPresent() && asked.get().id() != own.id()) {
      throw new UsageException(
          "--codec does not apply to %s: a still's extension sets its format"
              .formatted(destination.name()));
    }
    Encoding encoding = destination.options().encoding();
    if (encoding.bitrate().isPresent()) {
      throw new UsageException("--bitrate does not apply to the still " + destination.name());
    }
    own.check(encoding);
  }

  byte[] encode(Processed processed, StillTags tags) {
    Frame source = processed.source();
    PictureShape shape = destination.shapeOf(source);
    Orientation turn =
        tags.keepsOrientation(codec)
            ? Orientation.UPRIGHT
            : tags.orientation().orElse(destination.input().info().orientation());
    if (setup == null || !setup.source().equals(shape) || !setup.turn().equals(turn)) {
      close();
      setup = prepare(shape, turn);
    }
    Frame frame = setup.converter().apply(processed.result(), shape);
    try {
      Optional<byte[]> profile = profile(source, frame.format());
      if (profile.isPresent() && !Set.of("png", "tiff", "libwebp", JPEG).contains(codec)) {
        destination.noticeOnce("the colour profile is dropped; to keep it, write .png or .tif");
      }
      byte[] file = tags.addTo(bytes(frame, setup.encoder()), codec, profile);
      noticeLosses(tags, file, shape);
      return file;
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(destination.name(), failure);
    } finally {
      frame.release();
    }
  }

  @Override
  public void close() {
    if (setup != null) {
      setup.converter().close();
      if (setup.encoder() != null) {
        setup.encoder().close();
      }
      setup = null;
    }
  }

  private void noticeLosses(StillTags tags, byte[] file, PictureShape source) {
    List<String> missing = tags.missingFrom(StillTags.of(ByteBuffer.wrap(file)));
    boolean sameFormat = tags.codec().equals(codec);
    if (!missing.isEmpty()) {
      destination.noticeOnce(
          "dropped "
              + String.join(" and ", missing)
              + "; "
              + (sameFormat
                  ? "keep the original if you need that"
                  : "to keep that, write the input's format"));
    }
    // No curve is ever applied, and viewers expect linear light in an EXR and in few other files.
    boolean linear = tags.codec().equals("exr");
    if (linear && !sameFormat && !codec.equals(PFM) && !codec.equals("tiff")) {
      destination.noticeOnce(
          "linear light is stored with no curve, so it may look dark; to keep its look, write .exr");
    } else if (codec.equals("exr") && !source.format().isFloat()) {
      destination.noticeOnce(
          "the values keep their curve, so they may look pale where EXR is taken as linear light");
    }
  }

  private Setup prepare(PictureShape source, Orientation turn) {
    PictureShape target = source.turned(turn);
    FrameFormat format = target.format();
    VideoEncoder encoder = null;
    boolean grayJpeg = codec.equals(JPEG) && format.model() == ColorModel.GRAY;
    boolean floatTiff = codec.equals("tiff") && format.isFloat();
    if ((grayJpeg || floatTiff) && !destination.options().encoding().options().isEmpty()) {
      throw new UsageException(
          "--encoder-option does not apply to %s, since FFmpeg writes no gray JPEG or float TIFF"
              .formatted(destination.name()));
    }
    if (codec.equals(PFM) || grayJpeg) {
      target =
          target.in(
              grayJpeg
                  ? FrameFormat.gray(format.width(), format.height(), 8)
                  : Pfm.nearest(format));
      target = target.withColors(AVCOL_RANGE_JPEG, target.colors().matrix());
    } else if (!floatTiff) {
      encoder =
          VideoEncoder.forStill(
              VideoCodec.named(codec),
              target,
              destination.name(),
              destination.options().encoding());
      target = encoder.shape();
    }
    return new Setup(
        source, turn, new FormatConverter(target, turn, destination::noticeOnce), encoder);
  }

  private byte[] bytes(Frame frame, @Nullable VideoEncoder encoder) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    if (encoder != null) {
      encoder.encodeStill(frame, packet -> out.writeBytes(Av.bytes(packet.data(), packet.size())));
    } else if (codec.equals(PFM)) {
      Pfm.write(frame, out);
    } else if (frame.format().isFloat()) {
      return FloatTiff.of(frame);
    } else {
      GrayJpeg.write(frame, destination.options().crf(), out);
    }
    return out.toByteArray();
  }

  /** The source's profile, unless it is for other colours than the file will have, such as CMYK. */
  private Optional<byte[]> profile(Frame source, FrameFormat written) {
    Optional<byte[]> profile =
        FrameTags.of(source).flatMap(tags -> tags.sideData(AV_FRAME_DATA_ICC_PROFILE));
    if (profile.isEmpty() || profile.get().length < PROFILE_SPACE_AT + 4) {
      return Optional.empty();
    }
    String space = new String(profile.get(), PROFILE_SPACE_AT, 4, StandardCharsets.ISO_8859_1);
    if (space.equals("CMYK") || (space.equals("GRAY") && written.model() != ColorModel.GRAY)) {
      destination.noticeOnce(
          "the %s colour profile is dropped, since the picture is stored in other colours"
              .formatted(space));
      return Optional.empty();
    }
    return profile;
  }
}
