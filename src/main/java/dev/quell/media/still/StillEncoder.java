package dev.quell.media.still;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_ICC_PROFILE;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.container.Destination;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.FormatConverter;
import dev.quell.media.ffmpeg.FrameTags;
import dev.quell.media.ffmpeg.VideoCodec;
import dev.quell.media.ffmpeg.VideoEncoder;
import dev.quell.media.file.FileKinds;
import dev.quell.media.file.LocalFiles;
import dev.quell.media.metadata.StillTags;
import dev.quell.media.model.Orientation;
import dev.quell.pipeline.Processed;
import dev.quell.support.UsageException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns frames into the bytes of still files, with the tags and the colour profile of their source.
 */
final class StillEncoder implements AutoCloseable {
  private static final String PFM = "pfm";
  private static final String JPEG = "mjpeg";

  /** Where a colour profile names the colours that it is for. */
  private static final int PROFILE_SPACE_AT = 16;

  private final Destination destination;
  private final String codec;
  private final Set<String> said = new HashSet<>();
  private @Nullable Setup setup;

  /** What serves pictures of one shape and orientation. What Java writes has no encoder. */
  private record Setup(
      FormatConverter.Shape source,
      Orientation turn,
      FormatConverter conformer,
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
    if (destination
        .options()
        .codec()
        .map(VideoCodec::named)
        .filter(asked -> asked.id() != own.id())
        .isPresent()) {
      throw new UsageException(
          "--codec does not apply to "
              + destination.name()
              + ": a still's extension sets its format");
    }
    own.checkCrf(destination.options().crf());
  }

  byte[] encode(Processed processed, StillTags tags) {
    Frame source = processed.source();
    FormatConverter.Shape shape = FormatConverter.Shape.of(source, destination.input());
    Orientation turn =
        tags.keepsOrientation(codec)
            ? Orientation.UPRIGHT
            : tags.orientation().orElse(Orientation.of(destination.input().info()));
    if (setup == null || !setup.source().equals(shape) || !setup.turn().equals(turn)) {
      close();
      setup = prepare(shape, turn);
    }
    Frame frame = setup.conformer().apply(processed.result(), shape);
    try {
      Optional<byte[]> profile = profile(source, frame.format());
      if (profile.isPresent() && !Set.of("png", "tiff", JPEG).contains(codec)) {
        noticeOnce("the colour profile is dropped");
      }
      return tags.addTo(bytes(frame, setup.encoder()), codec, profile);
    } catch (IOException failure) {
      throw LocalFiles.cannotWrite(destination.name(), failure);
    } finally {
      frame.release();
    }
  }

  @Override
  public void close() {
    if (setup != null) {
      setup.conformer().close();
      if (setup.encoder() != null) {
        setup.encoder().close();
      }
      setup = null;
    }
  }

  private Setup prepare(FormatConverter.Shape source, Orientation turn) {
    FormatConverter.Shape upright = source.turned(turn);
    if (codec.equals("tiff") && upright.format().isFloat()) {
      return new Setup(source, turn, new FormatConverter(upright, turn, this::noticeOnce), null);
    }
    boolean grayJpeg = codec.equals(JPEG) && upright.format().model() == ColorModel.GRAY;
    if (codec.equals(PFM) || grayJpeg) {
      FrameFormat format = upright.format();
      FormatConverter.Shape target =
          upright.in(
              grayJpeg
                  ? FrameFormat.gray(format.width(), format.height(), 8)
                  : Pfm.nearest(format));
      target = target.with(target.colors().with(AVCOL_RANGE_JPEG, target.colors().matrix()));
      return new Setup(source, turn, new FormatConverter(target, turn, this::noticeOnce), null);
    }
    VideoEncoder encoder = VideoEncoder.forStill(VideoCodec.named(codec), upright, destination);
    return new Setup(
        source, turn, new FormatConverter(encoder.shape(), turn, this::noticeOnce), encoder);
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
        source.sideData() instanceof FrameTags tags
            ? tags.sideData(AV_FRAME_DATA_ICC_PROFILE)
            : Optional.empty();
    if (profile.isEmpty() || profile.get().length < PROFILE_SPACE_AT + 4) {
      return Optional.empty();
    }
    String space = new String(profile.get(), PROFILE_SPACE_AT, 4, StandardCharsets.ISO_8859_1);
    if (space.equals("CMYK") || (space.equals("GRAY") && written.model() != ColorModel.GRAY)) {
      noticeOnce(
          "the "
              + space
              + " colour profile is dropped, since the picture is stored in other colours");
      return Optional.empty();
    }
    return profile;
  }

  private void noticeOnce(String remark) {
    if (said.add(remark)) {
      destination.notice(remark);
    }
  }
}
