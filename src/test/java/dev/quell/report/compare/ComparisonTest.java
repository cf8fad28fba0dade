package dev.quell.report.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.quell.engine.Settings;
import dev.quell.image.Frame;
import dev.quell.media.ffmpeg.FilterGraph;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** Comparisons of made-up baselines, whose right scores are known. */
class ComparisonTest {
  private static final Settings SETTINGS = Settings.defaults().withThreads(1);

  private final List<String> skipped = new ArrayList<>();

  @Test
  void theOrderIsByPsnrAndTheFiguresAreTheTrueOnes() {
    ComparisonReport results = run(scored("a"), List.of(flat("far", 110), flat("near", 102)));
    assertThat(results.ranking()).map(Result::name).containsExactly("near", "far");
    assertThat(results.ranking().get(0).psnr()).isCloseTo(42.110, within(0.001));
    assertThat(results.table())
        .containsPattern("1 +OpenCV near +42.11 .*\\R +2 +OpenCV far +28.13 ")
        .contains("tuned for its best PSNR", "Quell ran blind", "white noise of sigma 5");
  }

  @Test
  void withoutTheTruthNothingIsRankedOrScored() throws IOException {
    ComparisonReport results = run(gray("a"), List.of(flat("one", 103)));
    assertThat(results.table()).doesNotContain("Rank", "PSNR", "SSIM").contains("untuned");
    JsonNode data = data(results.page());
    assertThat(data.get("scored").asBoolean()).isFalse();
    assertThat(data.at("/contestants/0/psnr")).isEmpty();
    assertThat(data.at("/contestants/0/removed/1").asDouble()).isCloseTo(3, within(1e-4));
  }

  @Test
  void aGivenSigmaIsNotCalledBlind() {
    ComparisonReport results =
        new Comparison(scored("a"), SETTINGS.withSigma(5), () -> false)
            .run(List.of(), List.of(flat("one", 100)), progress -> {}, skipped::add);
    assertThat(results.table()).contains("told that sigma is 5").doesNotContain("blind");
  }

  @Test
  void aBaselineThatCannotRunIsNamedAndSkipped() {
    Supplier<FrameFilter> absent =
        () -> new FfmpegFilter(FilterGraph.open("absent", Scenes.SMALL, 1));
    Supplier<FrameFilter> broken =
        () -> {
          throw new UnsatisfiedLinkError("no jniopencv_core in java.library.path: /home/me");
        };
    ComparisonReport results =
        run(
            scored("a"),
            List.of(
                baseline("absent", new Setup("a", absent)),
                baseline("broken", new Setup("b", broken)),
                flat("sound", 100)));
    assertThat(results.ranking()).map(Result::name).containsExactly("sound");
    assertThat(skipped).hasSize(2);
    assertThat(skipped.get(0)).contains("absent is skipped", "has no filter 'absent'");
    assertThat(skipped.get(1)).contains("broken is skipped", "did not load");
    assertThat(results.page()).contains(skipped).doesNotContain("/home/me");
  }

  @Test
  void aFileNameStaysText() {
    ComparisonReport results =
        run(scored("<img src=x>&{{data}}$1\033[2J.mp4"), List.of(flat("one", 100)));
    assertThat(results.page())
        .contains("<h1>&lt;img src=x&gt;&amp;{{data}}$1\\u001b[2J.mp4</h1>")
        .doesNotContain("<img src=x", "\033");
    assertThat(results.table()).doesNotContain("\033");
  }

  @Test
  void thePageHoldsEachResultAndRefersToNoOtherFile() throws IOException {
    String page = run(scored("a"), List.of(flat("dark", 16), flat("light", 235))).page();
    assertThat(page).doesNotContain("{{").doesNotContainPattern("(src|href)=\"(?!data:)|url\\(");
    for (JsonNode entry : data(page).get("contestants")) {
      String address = entry.at("/pictures/spots/0").asText();
      byte[] png = Base64.getDecoder().decode(address.substring(address.indexOf(',') + 1));
      int red = (ImageIO.read(new ByteArrayInputStream(png)).getRGB(9, 9) >> 16) & 0xFF;
      assertThat(red).isEqualTo(entry.get("label").asText().endsWith("dark") ? 0 : 255);
    }
    assertThat(data(page).get("contestants")).hasSize(2);
  }

  private ComparisonReport run(Excerpt excerpt, List<Baseline> baselines) {
    return new Comparison(excerpt, SETTINGS, () -> false)
        .run(List.of(), baselines, progress -> {}, skipped::add);
  }

  private static Excerpt gray(String name) {
    List<Frame> frames = List.of(level(0, 100), level(1, 100));
    return Excerpt.read(Scenes.input(name, frames), 2, warning -> {});
  }

  private static Excerpt scored(String name) {
    return gray(name).withAddedNoise(5);
  }

  private static Frame level(long index, int level) {
    return Scenes.frame(Scenes.SMALL, index, (x, y) -> level);
  }

  private static Baseline flat(String name, int level) {
    Frame always = level(0, level);
    return baseline(name, RunnerTest.setup((frame, out) -> out.accept(always)));
  }

  private static Baseline baseline(String name, Setup setup) {
    return new Baseline(
        Vendor.OPENCV, name, Baseline.Sample.ALL, Baseline.Strength.NONE, List.of(s -> setup));
  }

  private static JsonNode data(String page) throws IOException {
    String opening = "id=\"data\">";
    int start = page.indexOf(opening) + opening.length();
    return new ObjectMapper().readTree(page.substring(start, page.indexOf("</script>", start)));
  }
}
