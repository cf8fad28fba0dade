package dev.quell.media.metadata;

import dev.quell.media.file.LocalFiles;
import dev.quell.media.model.Orientation;
import dev.quell.media.tiff.TiffLayout;
import dev.quell.support.QuellException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a still's file says about its picture. FFmpeg's encoders write little of it.
 *
 * @param codec the encoder for the file's format
 * @param pieces segments or chunks that a file of the same format takes as they are
 * @param extras the names of what the file holds besides its main picture, which no output gets
 * @param kinds what it says outside its Exif data
 */
public record StillTags(
    String codec,
    List<byte[]> pieces,
    Optional<byte[]> exif,
    List<String> extras,
    Set<TagKind> kinds) {
  public static final StillTags NONE =
      new StillTags("", List.of(), Optional.empty(), List.of(), Set.of());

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
    return of(file);
  }

  /** The same for a file in memory. */
  public static StillTags of(ByteBuffer file) {
    if (JpegSegments.isJpeg(file)) {
      List<byte[]> segments = JpegSegments.descriptive(file);
      return new StillTags(
          "mjpeg",
          segments.stream().map(JpegExtras::withoutMotionFlag).toList(),
          JpegSegments.exif(segments),
          JpegExtras.announcedIn(segments, JpegSegments.pictureIndex(file)),
          JpegSegments.kinds(segments));
    }
    if (PngChunks.isPng(file)) {
      List<byte[]> chunks = PngChunks.descriptive(file);
      return new StillTags(
          "png", chunks, PngChunks.exif(chunks), List.of(), PngChunks.kinds(chunks));
    }
    if (WebpChunks.isWebp(file)) {
      List<byte[]> chunks = WebpChunks.descriptive(file);
      boolean xmp = chunks.stream().anyMatch(chunk -> chunk[0] == 'X');
      return new StillTags(
          "libwebp",
          chunks,
          WebpChunks.exif(file),
          List.of(),
          xmp ? Set.of(TagKind.XMP) : Set.of());
    }
    if (DpxHeader.isDpx(file)) {
      DpxHeader header = new DpxHeader(file);
      TiffDirectory turn = new TiffDirectory();
      turn.putShorts(TiffDirectory.ORIENTATION, header.orientation(), 1);
      return new StillTags(
          "dpx",
          List.of(header.bytes()),
          Optional.of(turn.toExif()).filter(unused -> header.orientation() != 1),
          header.extras(),
          header.isLogarithmic()
              ? Set.of(TagKind.DPX_HEADER, TagKind.LOG_CURVE)
              : Set.of(TagKind.DPX_HEADER));
    }
    if (ExrHeader.isExr(file)) {
      ExrHeader header = new ExrHeader(file);
      List<byte[]> attributes = header.descriptive();
      return new StillTags(
          "exr",
          attributes,
          Optional.empty(),
          header.extras(),
          attributes.isEmpty() ? Set.of() : Set.of(TagKind.EXR_ATTRIBUTES));
    }
    return ofTiff(file);
  }

  /** Refuses by name a WebP, DPX or EXR file of a kind that FFmpeg would garble or call damaged. */
  public static void refuseUnreadable(String name, ByteBuffer file) {
    Optional<String> kind = Optional.empty();
    if (WebpChunks.isWebp(file) && WebpChunks.isAnimated(file)) {
      throw new QuellException(
          name + " is an animated WebP, which cannot be read; export it as APNG or GIF");
    } else if (DpxHeader.isDpx(file)) {
      kind = new DpxHeader(file).obstacle().map(what -> "a DPX with " + what);
    } else if (ExrHeader.isExr(file)) {
      kind = new ExrHeader(file).obstacle().map(what -> "an EXR with " + what);
    }
    if (kind.isPresent()) {
      throw new QuellException(
          name + " is " + kind.get() + ", which cannot be read; export it as plain RGB");
    }
  }

  private static StillTags ofTiff(ByteBuffer file) {
    boolean classic = TiffDirectory.isTiff(file);
    TiffLayout layout = new TiffLayout(file);
    if (!classic) {
      return layout.isBig() && file.get(0) == file.get(1)
          ? new StillTags(
              "", List.of(), Optional.empty(), List.of("tags", "any other pages"), Set.of())
          : NONE;
    }
    TiffDirectory first = TiffDirectory.parse(file);
    byte[] exif = new TiffDirectory().describeAs(first).toExif();
    List<String> extras =
        new ArrayList<>(first.hasMorePages() ? List.of("other pages") : List.of());
    extras.addAll(first.unmovedParts());
    return new StillTags(
        "tiff",
        List.of(),
        Optional.of(exif),
        extras,
        layout.hasUnnamedChannel() ? Set.of(TagKind.UNNAMED_CHANNEL) : Set.of());
  }

  /** The names of what this says and a file made from it does not. */
  public List<String> missingFrom(StillTags result) {
    Set<TagKind> missing = allKinds();
    missing.removeAll(result.allKinds());
    return missing.stream().map(TagKind::label).toList();
  }

  private Set<TagKind> allKinds() {
    Set<TagKind> all = new TreeSet<>(kinds);
    exif.ifPresent(data -> all.addAll(TiffDirectory.parse(ByteBuffer.wrap(data)).kinds()));
    return all;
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
      case "libwebp" ->
          WebpChunks.insert(
              file, same ? pieces : moved.map(WebpChunks::ofExif).orElse(List.of()), profile);
      case "dpx" -> same ? new DpxHeader(ByteBuffer.wrap(pieces.get(0))).describe(file) : file;
      case "exr" -> same ? ExrHeader.insert(file, pieces) : file;
      default -> file;
    };
  }
}
