package dev.quell.api;

import static dev.quell.api.Steps.HEIGHT;
import static dev.quell.api.Steps.SIGMA;
import static dev.quell.api.Steps.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.scan.Label;
import dev.quell.scan.Scene;
import dev.quell.scan.core.Symbology;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import javax.tools.ToolProvider;
import org.bytedeco.javacv.Frame;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the examples of docs/library.md, and runs each. */
class ExamplesTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final List<String> NAMES = new ArrayList<>();

  @TempDir static Path folder;

  private final byte[] luma = Steps.luma(WIDTH, new Random(7));

  @BeforeAll
  static void compileTheExamples() throws IOException {
    Matcher example =
        Pattern.compile("```java\\R(.*?public class (\\w+).*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("docs/library.md")));
    while (example.find()) {
      NAMES.add(example.group(2));
      Files.writeString(folder.resolve(example.group(2) + ".java"), example.group(1));
    }
    compile(CLASS_PATH, NAMES);
  }

  @Test
  void everyExampleHasATestHere() {
    assertThat(NAMES)
        .containsExactly(
            "LumaExample",
            "YuvExample",
            "ZxingExample",
            "StillExample",
            "FrameExample",
            "MatExample");
  }

  @Test
  void luma() throws Exception {
    call("LumaExample", List.of(luma), WIDTH, HEIGHT, WIDTH);
    assertThat(Steps.error(luma, WIDTH)).isLessThan(SIGMA / 2);
  }

  @Test
  void yuv() throws Exception {
    YuvFormat format = new YuvFormat(WIDTH, HEIGHT, YuvFormat.Sampling.YUV420, 10);
    List<byte[]> clean = new ArrayList<>();
    Consumer<byte[]> encoder = clean::add;
    Object table = call("YuvExample", Steps.clip(format, 3), WIDTH, HEIGHT, encoder);
    assertThat(clean).hasSize(3).allMatch(frame -> Steps.error(frame, format, 0) < SIGMA / 2);
    assertThat((String) table).startsWith("filmgrn1\nE 0 ");
  }

  @Test
  void zxingReadsOnlyWithTheDenoiser() throws Exception {
    Label label = Label.of(Symbology.QR_CODE, "dim shop floor");
    Scene scene = new Scene(160, 160).put(label, 80, 80, 5, 0).lit(120, 60);
    assertThat(readWith(Denoiser.create(), scene)).contains(Optional.of(label.text()));
    assertThat(readWith(Denoiser.builder().strength(0).build(), scene))
        .containsOnly(Optional.empty());
  }

  @Test
  void still() throws Exception {
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setDataElements(0, 0, WIDTH, HEIGHT, luma);
    File in = folder.resolve("in.png").toFile();
    File out = folder.resolve("out.png").toFile();
    ImageIO.write(image, "png", in);
    call("StillExample", in, out);
    ImageIO.read(out).getRaster().getDataElements(0, 0, WIDTH, HEIGHT, luma);
    assertThat(Steps.error(luma, WIDTH)).isLessThan(SIGMA / 2);
  }

  @Test
  void frame() throws Exception {
    List<Double> errors = new ArrayList<>();
    Consumer<Frame> screen =
        clean -> {
          ByteBuffer bytes = (ByteBuffer) clean.image[0];
          errors.add(Steps.error(1, (x, y, c) -> bytes.get(y * clean.imageStride + x) & 0xFF));
        };
    try (Denoiser denoiser = Denoiser.create();
        Frame frame = new Frame(WIDTH, HEIGHT, Frame.DEPTH_UBYTE, 1, WIDTH)) {
      ((ByteBuffer) frame.image[0]).put(0, luma);
      call("FrameExample", denoiser, frame, screen);
    }
    assertThat(errors).singleElement().matches(error -> error < SIGMA / 2);
  }

  @Test
  void mat() throws Exception {
    try (Denoiser denoiser = Denoiser.create();
        Mat mat = new Mat(HEIGHT, WIDTH, opencv_core.CV_8UC1)) {
      mat.data().put(luma);
      assertThat((Double) call("MatExample", denoiser, mat)).isBetween(0.75 * SIGMA, 1.25 * SIGMA);
      mat.data().get(luma);
    }
    assertThat(Steps.error(luma, WIDTH)).isLessThan(SIGMA / 2);
  }

  @Test
  void arraysNeedNeitherAwtNorJavaCv() throws Exception {
    String bare =
        Arrays.stream(CLASS_PATH.split(File.pathSeparator))
            .filter(entry -> !entry.matches(".*(bytedeco|zxing|picocli|flatlaf).*"))
            .collect(Collectors.joining(File.pathSeparator));
    Files.writeString(
        folder.resolve("Bare.java"),
        """
        public class Bare {
          public static void main(String[] args) {
            LumaExample.clean(java.util.List.of(new byte[64 * 48], new byte[64 * 48]), 64, 48, 64);
            System.out.print("done");
          }
        }
        """);
    compile(bare, List.of("LumaExample", "Bare"));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--limit-modules=java.base",
                "-cp",
                folder + File.pathSeparator + bare,
                "Bare")
            .redirectErrorStream(true)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .endsWith("done");
    assertThat(process.waitFor()).isZero();
  }

  private static List<Object> readWith(Denoiser denoiser, Scene scene) throws Exception {
    List<Object> reads = new ArrayList<>();
    Random random = new Random(8);
    try (denoiser) {
      for (int frame = 0; frame < 8; frame++) {
        reads.add(call("ZxingExample", denoiser, scene.film(frame, 22, random).bytes(0), 160, 160));
      }
    }
    return reads;
  }

  private static void compile(String classPath, List<String> names) {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", classPath));
    names.forEach(name -> arguments.add(folder.resolve(name + ".java").toString()));
    ByteArrayOutputStream complaints = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, complaints, complaints, arguments.toArray(String[]::new));
    assertThat(status).as(complaints.toString(StandardCharsets.UTF_8)).isZero();
  }

  /** Calls an example's only method. */
  private static Object call(String name, Object... arguments) throws Exception {
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Denoiser.class.getClassLoader())) {
      return loader.loadClass(name).getDeclaredMethods()[0].invoke(null, arguments);
    }
  }
}
