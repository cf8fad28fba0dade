package dev.quell.media.metadata;

import dev.quell.media.file.LocalFiles;
import dev.quell.media.model.Orientation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a JPEG, PNG or TIFF file says about its picture. FFmpeg's encoders write little of it.
 *
 * @param codec the encoder for the file's format
 * @param pieces segments or chunks that a file of the same format takes as they are
 * @param extras the names of what the file holds besides its main picture, which no output gets
 */
public record StillTags(
    String codec, List<byte[]> pieces, Optional<byte[]> exif, List<String> extras) {
  public static final StillTags NONE = new StillTags("", List.of(), Optional.empty(), List.of());

  /** A file of another format has none. */
  public static StillTags read(Path path) {
    if (!Files.isRegularFile(path)) {
      return NONE;
    }
    ByteBuffer file;
    try {
      file = ByteBuffer.wrap(Files.readAllBytes(path));
    } catch (IOException failure) {
      throw LocalFiles.cannotRead(path.toString(), failure);
    }
    if (JpegSegments.isJpeg(file)) {
      List<byte[]> segments = JpegSegments.descriptive(file);
      return new StillTags(
          "mjpeg",
          segments.stream().map(JpegExtras::withoutMotionFlag).toList(),
          JpegSegments.exif(segments),
          JpegExtras.announcedIn(segments));
    }
    if (PngChunks.isPng(file)) {
      List<byte[]> chunks = PngChunks.descriptive(file);
      return new StillTags("png", chunks, PngChunks.exif(chunks), List.of());
    }
    if (TiffDirectory.isTiff(file)) {
      TiffDirectory first = TiffDirectory.parse(file);
      byte[] exif = new TiffDirectory().describeAs(first).toExif();
      List<String> extras = first.hasMorePages() ? List.of("other pages") : List.of();
      return new StillTags("tiff", List.of(), Optional.of(exif), extras);
    }
    return NONE;
  }

  public Optional<Orientation> orientation() {
    return exif.flatMap(data -> TiffDirectory.parse(ByteBuffer.wrap(data)).orientation());
  }

  /**
   * Whether a file from this encoder keeps the orientation as a tag. In another format the picture
   * is turned upright instead, since viewers heed the tag in some formats and not in others.
   */
  public boolean keepsOrientation(String encoder) {
    return codec.equals(encoder);
  }

  /** Adds the tags and a colour profile to an encoded file, if its format has a place for them. */
  public byte[] addTo(byte[] file, String encoder, Optional<byte[]> profile) {
    boolean same = keepsOrientation(encoder);
    Optional<byte[]> moved = exif.map(data -> same ? data : TiffDirectory.upright(data));
    return switch (encoder) {
      case "png" -> {
        List<byte[]> chunks =
            new ArrayList<>(same ? pieces : moved.map(PngChunks::ofExif).orElse(List.of()));
        profile.ifPresent(data -> chunks.add(PngChunks.ofProfile(data)));
        yield PngChunks.insert(file, chunks);
      }
      case "mjpeg" -> {
        List<byte[]> segments =
            new ArrayList<>(same ? pieces : moved.map(JpegSegments::ofExif).orElse(List.of()));
        profile.ifPresent(data -> segments.addAll(JpegSegments.ofProfile(data)));
        yield JpegSegments.insert(file, segments);
      }
      case "tiff" -> {
        TiffDirectory directory = TiffDirectory.parse(ByteBuffer.wrap(file));
        moved.ifPresent(data -> directory.describeAs(TiffDirectory.parse(ByteBuffer.wrap(data))));
        profile.ifPresent(data -> directory.put(TiffDirectory.COLOR_PROFILE, data));
        yield directory.appendTo(file);
      }
      default -> file;
    };
  }
}
