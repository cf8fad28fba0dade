package dev.quell.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.quell.image.Frame;
import dev.quell.scan.Label;
import dev.quell.scan.Scene;
import dev.quell.scan.core.Symbology;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanCommandTest {
  private static final int WIDTH = 400;
  private static final int HEIGHT = 140;
  private static final String EAN = "4006381333931";
  private static final Scene BLANK = new Scene(WIDTH, HEIGHT);

  @TempDir Path folder;

  @Test
  void printsTheTextAlone() throws IOException {
    Ran ran = Ran.quell("scan", still("a.png", qr("Grüße"))).assertStatus(0);
    assertThat(ran.out().lines()).containsExactly("Grüße");
    assertThat(ran.err()).isEmpty();
  }

  @Test
  void namesTheSourcesInAFolder() throws IOException {
    Path a = still("a.png", qr("one"));
    Path b = video("b.y4m", 3, qr("two"));
    still("c.png", BLANK);
    Files.writeString(folder.resolve("notes.txt"), "not a picture");
    assertThat(Ran.quell("scan", folder).assertStatus(0).out().lines())
        .containsExactly(a + ": one", b + ": two");
  }

  @Test
  void jsonHasItsFields() throws IOException {
    String typed = video("a.y4m", 5, BLANK, qr("one")).getParent() + "/./a.y4m";
    Ran ran = Ran.quell("scan", "--json", typed).assertStatus(0);
    assertThat(ran.out()).hasLineCount(1);
    JsonNode code = new ObjectMapper().readTree(ran.out());
    assertThat(code.fieldNames())
        .toIterable()
        .containsExactly(
            "source",
            "text",
            "format",
            "frame",
            "time_s",
            "corners",
            "bytes",
            "symbology_identifier");
    assertThat(code.get("bytes").textValue()).isEqualTo("b25l");
    assertThat(code.get("symbology_identifier").textValue()).isEqualTo("]Q1");
    assertThat(code.get("source").textValue()).isEqualTo(typed);
    assertThat(code.get("text").textValue()).isEqualTo("one");
    assertThat(code.get("format").textValue()).isEqualTo("QR_CODE");
    assertThat(code.get("frame").intValue()).isEqualTo(5);
    assertThat(code.get("time_s").doubleValue()).isEqualTo(0.2);
    assertThat(code.get("corners")).hasToString("[[28,28],[112,28],[112,112],[28,112]]");
  }

  @Test
  void controlCharactersAreEscapedAndJsonGivesThemBack() throws IOException {
    String text = "a\u001b[2J\r\n\"b\"\u0007\u009b\u202e";
    Path file = still("a.png", qr(text));
    assertThat(Ran.quell("scan", file).out().lines())
        .containsExactly("a\\u001b[2J\\r\\n\"b\"\\u0007\\u009b\\u202e");
    String json = Ran.quell("scan", "--json", file).out().strip();
    assertThat(json).matches("[ -~]*");
    assertThat(new ObjectMapper().readTree(json).get("text").textValue()).isEqualTo(text);
  }

  @Test
  void printsOnceForEachAppearance() throws IOException {
    Path file = video("a.y4m", 12, qr("one"), BLANK, qr("one"), qr("two"));
    assertThat(Ran.quell("scan", file).out().lines()).containsExactly("one", "one", "two");
  }

  @Test
  void formatsNarrowTheSearch() throws IOException {
    Path file = still("a.png", qr("one").put(Label.of(Symbology.EAN_13, EAN), 270, 70, 2, 0));
    assertThat(Ran.quell("scan", file).out().lines()).containsExactlyInAnyOrder("one", EAN);
    assertThat(Ran.quell("scan", "--formats", "EAN-13,itf", file).out().lines())
        .containsExactly(EAN);
    assertThat(Ran.quell("scan", "--formats", "qr", file).out().lines()).containsExactly("one");
    Ran.quell("scan", "--formats", "aztec", file).assertRefused(1, "no code found");
    Ran.quell("scan", "--formats", "ean_14", file).assertRefused(2, "ean_14", "ean_13");
  }

  @Test
  void firstOpensNothingAfterTheFirstCode() throws IOException {
    Path file = video("a.y4m", 4, BLANK, qr("one"), qr("two"));
    Ran ran = Ran.quell("scan", "--first", file, folder.resolve("missing.png")).assertStatus(0);
    assertThat(ran.out().lines()).containsExactly(file + ": one");
    assertThat(ran.err()).isEmpty();
  }

  @Test
  void methodNoneIsThePlainScanner() throws IOException {
    Path file = video("a.y4m", 32, 12, qr("dim").lit(90, 50));
    assertThat(Ran.quell("scan", file).assertStatus(0).out().lines()).containsExactly("dim");
    Ran.quell("scan", "--method", "none", file).assertRefused(1, "no code found in 12 frames");
  }

  @Test
  void badInputsAreReportedAndTheRestAreScanned() throws IOException {
    Path a = still("a.png", qr("one"));
    Path junk = Files.writeString(folder.resolve("junk.png"), "not a picture");
    Path missing = folder.resolve("missing.mp4");
    Path b = still("b.png", qr("two"));
    Ran ran = Ran.quell("scan", a, junk, missing, b).assertStatus(1);
    assertThat(ran.out().lines()).containsExactly(a + ": one", b + ": two");
    assertThat(ran.err()).hasLineCount(2).contains("junk.png", "missing.mp4");
  }

  @Test
  void aDamagedInputGivesItsCodesAndStatusThree() throws IOException {
    Path file = video("a.y4m", 4, qr("one"));
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - 1000));
    Ran ran = Ran.quell("scan", file).assertStatus(3);
    assertThat(ran.out().lines()).containsExactly("one");
    assertThat(ran.err()).contains("what could be read was scanned");
  }

  @Test
  void wrongUsageIsStatusTwo() {
    Ran.quell("scan").assertRefused(2, "IN");
    Ran.quell("scan", "").assertRefused(2, "empty name");
    Ran.quell("scan", "-", "-").assertRefused(2, "only once");
  }

  private static Scene qr(String text) {
    return new Scene(WIDTH, HEIGHT).put(Label.of(Symbology.QR_CODE, text), 70, 70, 4, 0);
  }

  /** In colour, as most stills are. */
  private Path still(String name, Scene scene) throws IOException {
    byte[] levels = scene.clean(0).bytes(0);
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      image.setRGB(i % WIDTH, i / WIDTH, (levels[i] & 0xff) * 0x010100 + 0x60);
    }
    ImageIO.write(image, "png", folder.resolve(name).toFile());
    return folder.resolve(name);
  }

  private Path video(String name, int framesEach, Scene... scenes) throws IOException {
    return video(name, 0, framesEach, scenes);
  }

  private Path video(String name, double sigma, int framesEach, Scene... scenes)
      throws IOException {
    Random random = new Random(1);
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      out.write(("YUV4MPEG2 W" + WIDTH + " H" + HEIGHT + " F25:1 Ip Cmono\n").getBytes(US_ASCII));
      for (int index = 0; index < scenes.length * framesEach; index++) {
        Frame frame = scenes[index / framesEach].film(index, sigma, random);
        out.write("FRAME\n".getBytes(US_ASCII));
        out.write(frame.bytes(0), 0, WIDTH * HEIGHT);
      }
    }
    return folder.resolve(name);
  }
}
