package dev.quell.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Frame;
import dev.quell.media.metadata.TiffDirectory;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.support.QuellException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kinds of TIFF, EXR, DPX and WebP that FFmpeg misreads are read right or refused by name. */
class RareStillsTest {
  private Studio studio;

  @BeforeEach
  void open(@TempDir Path folder) {
    studio = new Studio(folder);
  }

  @ParameterizedTest
  @CsvSource({"JPEG, false, 28", "JPEG, true, 28", "LZW, true, 99", "Deflate, true, 99"})
  void tilesAndJpegInATiffAreRead(String compression, boolean tiled, double likeness)
      throws IOException {
    BufferedImage picture =
        ImageIO.read(studio.file(studio.make("in.png", "-frames:v 1")).toFile());
    writeWithTheJdk(picture, compression, tiled);

    assertThat(studio.record("in.tif", "out.png").damage()).isEmpty();

    assertThat(studio.likeness("in.png", "out.png")).isGreaterThan(likeness);
  }

  @Test
  void aTiledTiffThatIsCutShortIsNotPassedOffAsWhole() throws IOException {
    writeWithTheJdk(
        ImageIO.read(studio.file(studio.make("in.png", "-frames:v 1")).toFile()), "LZW", true);
    byte[] whole = Files.readAllBytes(studio.file("in.tif"));
    Files.write(studio.file("in.tif"), Arrays.copyOf(whole, whole.length - 100));

    assertThatThrownBy(() -> studio.record("in.tif", "out.png"))
        .hasMessageContainingAll("in.tif", "damaged");
  }

  /** Each is one pixel. The tags are 262 colour model, 317 predictor, 338 alpha and 339 format. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      premultiplied  | 8  | 4 | 262=2 338=1       | 33221166         | 0.5 0.3333 0.1667 0.4
      half floats    | 16 | 3 | 262=2 339=3       | 0051003800bc     | 40 0.5 -1
      gray float     | 32 | 1 | 262=1 339=3       | 00002042         | 40
      predicted      | 32 | 1 | 262=1 339=3 317=3 | 42dee000         | 40
      white is zero  | 4  | 1 | 262=0             | 30               | 0.8
      deep CMYK      | 16 | 4 | 262=5             | 0000ffff00800080 | 0.5 0 0.25
      """)
  void rareSamplesInATiffKeepTheirValues(
      String name, int bits, int samples, String tags, String pixel, String values)
      throws IOException {
    writePixel(bits, samples, tags, pixel);
    studio.record("in.tif", "out.tif");
    double[] wanted = Stream.of(values.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();

    for (String file : List.of("in.tif", "out.tif")) {
      assertThat(Stream.of(samples(file)).mapToDouble(plane -> plane[0] / 255).toArray())
          .as(file)
          .containsExactly(wanted, within(0.004));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "16, 1, 262=1 339=2, signed samples",
    "32, 1, 262=1, 32-bit whole-number",
    "8, 3, 262=8, Lab colours",
    "8, 5, 262=2, 5 channels",
    "8, 3, 262=2 259=50000, Zstandard",
    "8, 3, 262=2 254=1 330=8, raw data"
  })
  void otherTiffsAreRefusedByName(int bits, int samples, String tags, String cause)
      throws IOException {
    writePixel(bits, samples, tags, "00".repeat(8));
    assertThatThrownBy(() -> studio.record("in.tif", "out.tif"))
        .isInstanceOf(QuellException.class)
        .hasMessageContainingAll("in.tif", cause);
  }

  @Test
  void aHalfFloatExrKeepsItsHighlightsAndItsAttributes() throws IOException {
    ByteBuffer raw = ByteBuffer.allocate(3 * 4 * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    while (raw.hasRemaining()) {
      raw.putFloat(-0.25f).putFloat(0.5f).putFloat(40).putFloat(2048);
    }
    Files.write(studio.file("in.raw"), raw.array());
    studio.ffmpeg("-f rawvideo -pix_fmt gbrpf32le -s 2x2 -i in.raw -format half in.exr");
    // An attribute of the same length takes the place of one that nothing needs.
    replace("in.exr", "writer\0", "author\0");

    assertThat(studio.record("in.exr", "out.exr").notices()).isEmpty();

    assertThat(studio.shown("out.exr", "gbrpf32le")).isEqualTo(raw.array());
    assertThat(Files.readString(studio.file("out.exr"), ISO_8859_1)).contains("author\0string");
    assertThat(studio.record("in.exr", "out.jpg").notices())
        .contains("linear light", "the EXR attributes");
  }

  @Test
  void anExrsOtherChannelsAreNamed() throws IOException {
    replace(studio.make("in.exr", "-frames:v 1 -pix_fmt gbrapf32le"), "A\0\2\0\0\0", "Z\0\2\0\0\0");
    assertThat(studio.record("in.exr", "out.exr").notices()).contains("not its channel Z");
  }

  @Test
  void aDpxKeepsItsCurveTimecodeAndOrientation() throws IOException {
    byte[] plain =
        Files.readAllBytes(studio.file(studio.make("plain.dpx", "-frames:v 1 -pix_fmt rgb48be")));
    ByteBuffer film =
        ByteBuffer.allocate(plain.length + 384)
            .put(plain, 0, 1664)
            .put(2048, plain, 1664, plain.length - 1664);
    film.putInt(4, 2048)
        .putInt(808, 2048)
        .putChar(768, (char) 2)
        .put(801, (byte) 1)
        .putInt(1920, 0x01020304);
    Files.write(studio.file("in.dpx"), film.array());

    assertThat(studio.record("in.dpx", "out.dpx").notices()).isEmpty();

    byte[] written = Files.readAllBytes(studio.file("out.dpx"));
    ByteBuffer out =
        ByteBuffer.wrap(written)
            .order(written[0] == 'S' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    assertThat(List.of((int) out.getChar(768), (int) out.get(801), out.getInt(1920)))
        .containsExactly(2, 1, 0x01020304);
    assertThat(studio.shown("out.dpx", "rgb48le")).isEqualTo(studio.shown("plain.dpx", "rgb48le"));
    assertThat(studio.record("in.dpx", "out.png").notices()).contains("logarithmic");
    assertThat(studio.shown("out.png", "rgb48le"))
        .isEqualTo(studio.ffmpeg("-i plain.dpx -vf vflip -pix_fmt rgb48le -f rawvideo -"));

    Files.write(studio.file("in.dpx"), film.put(800, (byte) 100).array());
    assertThatThrownBy(() -> studio.record("in.dpx", "no.dpx"))
        .hasMessageContaining("16-bit YCbCr");
  }

  @Test
  void anAnimatedWebpIsRefusedAsThat() {
    studio.make("in.webp", "-frames:v 2 -c:v libwebp");
    assertThatThrownBy(() -> studio.record("in.webp", "out.webp"))
        .hasMessageContaining("animated WebP");
  }

  private void replace(String name, String old, String with) throws IOException {
    String file = Files.readString(studio.file(name), ISO_8859_1);
    assertThat(file).contains(old);
    Files.writeString(studio.file(name), file.replace(old, with), ISO_8859_1);
  }

  private float[][] samples(String name) {
    try (MediaInput input = MediaInputs.open(studio.file(name).toString(), ReadOptions.DEFAULT)) {
      Frame frame = Objects.requireNonNull(input.next());
      float[][] planes = Reel.samples(frame);
      frame.release();
      return planes;
    }
  }

  private void writePixel(int bits, int samples, String tags, String pixel) throws IOException {
    TiffDirectory directory = new TiffDirectory();
    String usual =
        "256=1 257=1 259=1 273=8 278=1 277=%s 279=%s 258=%s "
            .formatted(samples, pixel.length() / 2, bits);
    for (String entry : (usual + tags).split(" ", -1)) {
      int tag = Integer.parseInt(entry.substring(0, 3));
      directory.putShorts(
          tag, Integer.parseInt(entry.substring(4)), tag == 258 || tag == 339 ? samples : 1);
    }
    Files.write(
        studio.file("in.tif"),
        directory.appendTo(HexFormat.of().parseHex("49492a0000000000" + pixel)));
  }

  /** Its writer shares no code with the library that reads these. */
  private void writeWithTheJdk(BufferedImage picture, String compression, boolean tiled)
      throws IOException {
    List<ImageWriter> writers = new ArrayList<>();
    ImageIO.getImageWritersByFormatName("tiff").forEachRemaining(writers::add);
    ImageWriter writer =
        writers.stream()
            .filter(each -> each.getClass().getModule().isNamed())
            .findFirst()
            .orElseThrow();
    ImageWriteParam how = writer.getDefaultWriteParam();
    how.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    how.setCompressionType(compression);
    how.setCompressionQuality(1);
    if (tiled) {
      how.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      how.setTiling(64, 48, 0, 0);
    }
    try (ImageOutputStream out = ImageIO.createImageOutputStream(studio.file("in.tif").toFile())) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture, null, null), how);
    }
  }
}
