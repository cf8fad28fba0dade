package dev.quell.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quell.media.metadata.JpegSegments;
import dev.quell.media.metadata.PngChunks;
import dev.quell.media.metadata.StillTags;
import dev.quell.media.metadata.TiffDirectory;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.Orientation;
import dev.quell.media.model.ReadOptions;
import dev.quell.support.UsageException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stills and sequences keep their depth, orientation, colour profile and tags. */
class StillsTest {
  private static final int ARTIST = 315;

  private Studio studio;

  @BeforeEach
  void open(@TempDir Path folder) {
    studio = new Studio(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "png, gray16be, gray16be",
    "png, ya8, ya8",
    "png, rgba64be, rgba64be",
    "png, pal8, rgb24",
    "png, monob, gray",
    "TIF, rgb48le, rgb48le",
    "bmp, bgr24, bgr24"
  })
  void losslessStillsComeBackExactly(String extension, String layout, String stored) {
    String in = studio.make("in." + extension, "-frames:v 1 -s 95x63 -pix_fmt " + layout);

    studio.record(in, "out." + extension);

    assertThat(studio.probe("out." + extension).at("/streams/0/pix_fmt").asText())
        .isEqualTo(stored);
    assertThat(studio.shown("out." + extension, stored)).isEqualTo(studio.shown(in, stored));
  }

  @Test
  void aGrayJpegStaysGray() throws IOException {
    studio.record(studio.make("in.png", "-frames:v 1 -pix_fmt gray"), "gray.jpg");

    studio.record("gray.jpg", "out.jpg");

    assertThat(ImageIO.read(studio.file("out.jpg").toFile()).getType())
        .isEqualTo(BufferedImage.TYPE_BYTE_GRAY);
    assertThat(studio.likeness("in.png", "out.jpg")).isGreaterThan(42);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8})
  void anotherFormatGetsThePictureUpright(int orientation) throws IOException {
    photo(orientation);

    studio.record("in.jpg", "out.png");

    // FFmpeg's own program turns a JPEG by its Exif data.
    assertThat(studio.likeness("in.jpg", "out.png")).isGreaterThan(38);
    assertThat(StillTags.read(studio.file("out.png")).orientation()).contains(Orientation.UPRIGHT);
  }

  @Test
  void aPhonePhotosClipAndGainMapAreNamedAsDropped() throws IOException {
    byte[] jpeg = Files.readAllBytes(studio.file(studio.make("plain.jpg", "-frames:v 1")));
    String xmp =
        "http://ns.adobe.com/xap/1.0/\0<rdf:Description GCamera:MotionPhoto='1'"
            + " GCamera:MotionPhotoVersion='1' hdrgm:Version='1.0'/>";
    ByteBuffer photo = ByteBuffer.allocate(jpeg.length + 4 + xmp.length());
    photo.put(jpeg, 0, 2).putChar((char) 0xFFE1).putChar((char) (2 + xmp.length()));
    photo.put(xmp.getBytes(StandardCharsets.ISO_8859_1)).put(jpeg, 2, jpeg.length - 2);
    Files.write(studio.file("in.jpg"), photo.array());

    assertThat(studio.record("in.jpg", "out.jpg").notices())
        .contains("not its motion clip or HDR gain map");
    assertThat(Files.readString(studio.file("out.jpg"), StandardCharsets.ISO_8859_1))
        .contains("MotionPhoto='0' GCamera:MotionPhotoVersion='1'");
    assertThat(studio.record("plain.jpg", "out2.jpg").notices()).isEmpty();
  }

  @Test
  void tagsThatAnotherFormatCannotHoldAreNamed() throws IOException {
    photo(1);
    assertThat(studio.record("in.jpg", "out.bmp").notices())
        .contains("dropped the Exif data", "colour profile");
    assertThat(studio.record("in.jpg", "out.png").notices()).isEmpty();
    assertThat(studio.record("in.jpg", "out.mkv").notices()).contains("loses the Exif data");
    assertThat(studio.record("in.jpg", "out.y4m").notices()).contains("loses the Exif data");
  }

  @ParameterizedTest
  @CsvSource({"00020002, true", "00010001, false"})
  void aJpegsSecondEyeIsNamedButNotItsThumbnail(String type, boolean named) throws IOException {
    String index =
        "4d4d002a00000008"
            + "0001b002000700000020"
            + "0000001a00000000"
            + "00".repeat(16)
            + type
            + "00".repeat(12);
    byte[] segment = HexFormat.of().parseHex("ffe200404d504600" + index);
    byte[] plain = studio.ffmpeg(Studio.PICTURE + " -frames:v 1 -f mjpeg -");
    Files.write(studio.file("in.jpg"), JpegSegments.insert(plain, List.of(segment)));

    assertThat(studio.record("in.jpg", "out.jpg").notices().contains("second eye"))
        .isEqualTo(named);
  }

  @Test
  void theSameFormatKeepsItsExifDataAsItIs() throws IOException {
    byte[] exif = photo(6);

    studio.record("in.jpg", "out.jpg");

    assertThat(Files.readAllBytes(studio.file("out.jpg"))).containsSequence(exif);
    assertThat(ImageIO.read(studio.file("out.jpg").toFile()).getWidth()).isEqualTo(96);
  }

  @Test
  void theProfileAndTheTagsLastThroughEveryFormat() throws IOException {
    photo(1);
    String from = "in.jpg";

    for (String to :
        List.of("a.jpg", "b.png", "c.png", "d.tif", "e.tif", "f.webp", "g.webp", "f.jpg")) {
      studio.record(from, to);
      assertThat(studio.frames(to).findValuesAsText("side_data_type"))
          .as(to)
          .contains("ICC profile");
      if (!to.endsWith("webp")) {
        assertThat(ImageIO.read(studio.file(to).toFile()).getHeight()).isEqualTo(64);
      }
      from = to;
    }

    assertThat(Files.readAllBytes(studio.file("f.jpg"))).containsSequence(profile());
    assertThat(studio.frames("f.jpg").findValuesAsText("Artist")).containsExactly("Cam");
  }

  @ParameterizedTest
  @CsvSource({"png, png", "tif, tiff"})
  void pngAndTiffKeepAnOrientationTag(String extension, String encoder) throws IOException {
    byte[] plain =
        Files.readAllBytes(
            studio.file(studio.make("plain." + extension, "-frames:v 1 -pix_fmt rgb24")));
    byte[] tagged =
        encoder.equals("png")
            ? PngChunks.insert(plain, PngChunks.ofExif(exif(6)))
            : TiffDirectory.parse(ByteBuffer.wrap(plain))
                .describeAs(TiffDirectory.parse(ByteBuffer.wrap(exif(6))))
                .appendTo(plain);
    Files.write(studio.file("in." + extension), tagged);

    studio.record("in." + extension, "out." + extension);

    try (MediaInput result =
        MediaInputs.open(studio.file("out." + extension).toString(), ReadOptions.DEFAULT)) {
      assertThat(result.info().rotation()).isEqualTo(90);
      assertThat(result.info().format().width()).isEqualTo(96);
    }
  }

  @Test
  void aSequenceKeepsItsNumbersAcrossAGapAndPastABadFile() throws IOException {
    studio.make("in%03d.png", "-frames:v 5 -start_number 998");
    Files.delete(studio.file("in999.png"));
    Files.writeString(studio.file("in1001.png"), "not a picture");

    Studio.Outcome outcome = studio.record("in%03d.png", "100%% %04d.jpg");

    assertThat(Studio.list(studio.file("")).stream().filter(name -> name.endsWith("jpg")))
        .containsExactly("100% 0998.jpg", "100% 1000.jpg", "100% 1002.jpg");
    assertThat(outcome.notices()).contains("skips 1 of the numbers");
    assertThat(outcome.damage()).get().asString().endsWith("in1001.png");
  }

  @Test
  void videoGoesToStillsAndBack() {
    studio.make(
        "in.mkv", "-frames:v 4 -vf scale=out_color_matrix=bt709 -colorspace bt709 -c:v ffv1");

    studio.record("in.mkv", "f%d.jpg");
    studio.record("f%d.jpg", "out.mp4");

    assertThat(studio.file("f1.jpg")).exists();
    assertThat(studio.likeness("in.mkv", "out.mp4")).isGreaterThan(31);
    assertThatThrownBy(() -> studio.record("in.mkv", "one.png"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("%04d.png");
  }

  /** Writes in.jpg with a profile and big-endian Exif data, and returns that data. */
  private byte[] photo(int orientation) throws IOException {
    byte[] plain =
        studio.ffmpeg(Studio.PICTURE + " -frames:v 1 -q:v 2 -pix_fmt yuvj422p -f mjpeg -");
    List<byte[]> segments = new ArrayList<>(JpegSegments.ofExif(exif(orientation)));
    segments.addAll(JpegSegments.ofProfile(profile()));
    Files.write(studio.file("in.jpg"), JpegSegments.insert(plain, segments));
    return exif(orientation);
  }

  private static byte[] exif(int orientation) {
    ByteBuffer data = ByteBuffer.allocate(38).putInt(0x4D4D002A).putInt(8).putChar((char) 2);
    data.putChar((char) TiffDirectory.ORIENTATION)
        .putChar((char) 3)
        .putInt(1)
        .putInt(orientation << 16);
    data.putChar((char) ARTIST)
        .putChar((char) 2)
        .putInt(4)
        .put("Cam\0".getBytes(StandardCharsets.US_ASCII));
    return data.array();
  }

  private static byte[] profile() {
    return ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
  }
}
