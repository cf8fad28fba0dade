package dev.quell.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.quell.engine.Settings;
import dev.quell.engine.SettingsFile;
import dev.quell.image.FramePool;
import dev.quell.job.Config;
import dev.quell.media.Studio;
import dev.quell.media.file.RawReader;
import dev.quell.media.metadata.JpegSegments;
import dev.quell.media.metadata.StillTags;
import dev.quell.media.metadata.TiffDirectory;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.still.Pfm;
import dev.quell.media.tiff.TiffLayout;
import dev.quell.media.y4m.Y4mHeader;
import dev.quell.media.y4m.Y4mInput;
import dev.quell.noise.NoiseProfile;
import dev.quell.noise.ProfileFile;
import dev.quell.support.QuellException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The parsers that Quell has of its own, each with a valid input to start from. A parser may refuse
 * its input with a {@link QuellException}; anything else that it throws is a fault.
 */
enum FuzzedParser {
  Y4M,
  PFM,
  TIFF,
  JPEG,
  PNG,
  WEBP,
  DPX,
  EXR,
  CONFIG,
  PROFILE;

  private static final int MOST_FRAMES = 20;

  /** By encoder, a file to which tags can be added. */
  private static final Map<String, byte[]> PLAIN =
      Map.of(
          "mjpeg",
          hex("ffd8ffda0002ffd9"),
          "png",
          hex("89504e470d0a1a0a0000000d49484452" + "00".repeat(17)),
          "tiff",
          directory(Map.of(256, 1)),
          "libwebp",
          hex("524946461200000057454250" + "5650384c050000002f0000000000"),
          "dpx",
          dpx(1664),
          "exr",
          hex("762f31010200000000" + "1100000000000000" + "00".repeat(8)));

  byte[] seed() {
    byte[] exif = directory(Map.of(274, 6, 315, 65, 34665, 8));
    StillTags tags = new StillTags("", List.of(), Optional.of(exif), List.of(), Set.of());
    return switch (this) {
      case Y4M ->
          text(
              "YUV4MPEG2 W2 H2 F25:1 Im A1:1 C420p10 XCOLORRANGE=FULL\nFRAME Itip\n"
                  + "\0".repeat(12)
                  + "FRAME\n"
                  + "\1".repeat(12));
      case PFM -> text("PF\n# note\n1 2\n-1.0\n" + "?".repeat(24));
      case TIFF ->
          directory(
              Map.of(
                  256, 1, 257, 1, 258, 8, 262, 1, 274, 6, 322, 16, 338, 1, 339, 3, 34665, 8, 34675,
                  1));
      case JPEG ->
          JpegSegments.insert(
              tags.addTo(plain("mjpeg"), "mjpeg", Optional.of(exif)),
              List.of(
                  hex("ffe2001c4d504600" + "49492a00080000000100" + "02b007002000000000000000")));
      case PNG -> tags.addTo(plain("png"), "png", Optional.of(exif));
      case WEBP -> tags.addTo(plain("libwebp"), "libwebp", Optional.of(exif));
      case DPX -> dpx(2048);
      case EXR ->
          text(
              "v/1\1\2\0\0\0channels\0chlist\0\23\0\0\0R\0\1\0\0\0\0\0\0\0\1\0\0\0\1\0\0\0\0owner\0string\0\1\0\0\0q\0");
      case CONFIG ->
          text(
              SettingsFile.toToml(
                  Settings.defaults()
                      .withSigma(4)
                      .withThreads(2)
                      .withParameter("tv.max-iterations", "10")));
      case PROFILE -> text(ProfileFile.render(NoiseProfile.white(1, 5)).replaceAll("\\s", ""));
    };
  }

  /**
   * Uses the input as the program would.
   *
   * @param scratch a file for the parsers that read one
   * @return false if the input was refused
   */
  boolean parse(byte[] input, Path scratch) throws IOException {
    try {
      switch (this) {
        case Y4M -> readY4m(Files.write(scratch, input));
        case PFM -> readPfm(Files.write(scratch, input));
        case CONFIG -> Config.read(Files.write(scratch, input)).toToml();
        case PROFILE -> ProfileFile.render(ProfileFile.read(Files.write(scratch, input)));
        default -> moveTags(ByteBuffer.wrap(input));
      }
      return true;
    } catch (QuellException refused) {
      return false;
    }
  }

  private static void readY4m(Path file) throws IOException {
    try (RawReader reader = RawReader.open(file)) {
      if (reader.startsWith(Y4mHeader.MAGIC)) {
        Y4mInput input = new Y4mInput("in", List.of(), reader, ReadOptions.DEFAULT);
        input.y4mHeader();
        Studio.pump(input, frame -> {}, MOST_FRAMES);
        input.seek(0.04);
        Studio.pump(input, frame -> {}, MOST_FRAMES);
      }
    }
  }

  private static void readPfm(Path file) throws IOException {
    try (RawReader reader = RawReader.open(file)) {
      if (Pfm.comesNext(reader)) {
        Pfm.read("in", reader, new FramePool()).release();
      }
    }
  }

  private static void moveTags(ByteBuffer file) {
    TiffLayout layout = new TiffLayout(file);
    if (!layout.suitsFfmpeg()) {
      layout.obstacle();
    }
    StillTags.refuseUnreadable("in", file);
    StillTags tags = StillTags.of(file);
    tags.orientation();
    PLAIN.forEach(
        (encoder, plain) ->
            tags.missingFrom(
                StillTags.of(ByteBuffer.wrap(tags.addTo(plain, encoder, layout.profile())))));
  }

  private static byte[] plain(String encoder) {
    return Objects.requireNonNull(PLAIN.get(encoder));
  }

  private static byte[] directory(Map<Integer, Integer> entries) {
    TiffDirectory directory = new TiffDirectory();
    entries.forEach(directory::putLong);
    return directory.appendTo(TiffDirectory.header());
  }

  private static byte[] dpx(int headerBytes) {
    return ByteBuffer.allocate(headerBytes + 4).put(text("SDPX")).putInt(headerBytes).array();
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }

  private static byte[] text(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
