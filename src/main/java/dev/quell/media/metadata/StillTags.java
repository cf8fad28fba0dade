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
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What a JPEG, PNG or TIFF file says about its picture. FFmpeg's encoders write little of it. */
public final class StillTags {
  public static final StillTags NONE = new StillTags("", List.of(), null, List.of());

  /** The encoder for the file's format. */
  private final String codec;

  /** Segments or chunks that a file of the same format takes as they are. */
  private final List<byte[]> pieces;

  private final byte @Nullable [] exif;
  private final List<String> extras;

  private StillTags(
      String codec, List<byte[]> pieces, byte @Nullable [] exif, List<String> extras) {
    this.codec = codec;
    this.pieces = pieces;
    this.exif = exif;
    this.extras = extras;
  }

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
          JpegSegments.exif(segments).orElse(null),
          JpegExtras.announcedIn(segments));
    }
    if (PngChunks.isPng(file)) {
      List<byte[]> chunks = PngChunks.descriptive(file);
      return new StillTags("png", chunks, PngChunks.exif(chunks).orElse(null), List.of());
    }
    if (TiffDirectory.isTiff(file)) {
      TiffDirectory first = TiffDirectory.parse(file);
      return new StillTags(
          "tiff",
          List.of(),
          new TiffDirectory().describeAs(first).toExif(),
          first.hasMorePages() ? List.of("other pages") : List.of());
    }
    return NONE;
  }

  public Optional<Orientation> orientation() {
    OptionalInt number =
        exif == null
            ? OptionalInt.empty()
            : TiffDirectory.parse(ByteBuffer.wrap(exif)).number(TiffDirectory.ORIENTATION);
    return number.isPresent()
        ? Optional.of(Orientation.ofExif(number.getAsInt()))
        : Optional.empty();
  }

  /** The names of what the file holds besides its main picture, which no output gets. */
  public List<String> extras() {
    return extras;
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
    Optional<byte[]> moved =
        Optional.ofNullable(exif).map(data -> same ? data : TiffDirectory.upright(data));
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
