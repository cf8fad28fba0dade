package dev.quell.report.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.quality.Quality;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExcerptTest {
  private final List<String> warnings = new ArrayList<>();

  @Property(tries = 300, seed = "1")
  void aCropIsBoundedAlignedAndWithinTheFrame(
      @ForAll @IntRange(min = 64, max = 8000) int width,
      @ForAll @IntRange(min = 64, max = 8000) int height) {
    Crop crop = Crop.of(FrameFormat.gray(width, height, 8));
    assertThat(crop.width() * crop.height())
        .isBetween(Math.min(width * height, 640 * 360 * 9 / 10), 640 * 360);
    assertThat(Math.min(crop.width(), crop.height())).isGreaterThanOrEqualTo(64);
    assertThat(crop.x()).isBetween(0, width - crop.width());
    assertThat(crop.y()).isBetween(0, height - crop.height());
    assertThat((crop.x() | crop.y()) % 8).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 10, 16})
  void aLargeFrameGivesTheExactSamplesOfItsMiddle(int bits) {
    Frame whole = Scenes.frame(FrameFormat.yuv420(1281, 721, bits), 0, (x, y) -> (x + 3 * y) % 251);
    Frame part = read(List.of(whole), 1).noisy().frames().get(0);
    assertThat(part.format()).isEqualTo(FrameFormat.yuv420(640, 360, bits));
    for (int i = 0; i < 180; i++) {
      assertThat(Scenes.sample(part, 0, i, i)).isEqualTo(Scenes.sample(whole, 0, 320 + i, 176 + i));
      assertThat(Scenes.sample(part, 2, i, i)).isEqualTo(Scenes.sample(whole, 2, 160 + i, 88 + i));
    }
  }

  @Test
  void itEndsAtItsLimitOrWhereTheFormatChanges() {
    List<Frame> frames = new ArrayList<>(Scenes.squares(Scenes.SMALL, 3));
    frames.add(Scenes.frame(FrameFormat.gray(80, 64, 8), 3, (x, y) -> 0));
    assertThat(read(frames, 2).length()).isEqualTo(2);
    assertThat(warnings).isEmpty();
    assertThat(read(frames, 9).length()).isEqualTo(3);
    assertThat(warnings).singleElement().asString().contains("frame 3");
  }

  @Test
  void addedNoiseHasItsDeviationAndIsTheSameEveryTime() {
    Excerpt clean = Scenes.excerpt("a", FrameFormat.yuv420(128, 128, 10), 2);
    List<Frame> noisy = clean.withAddedNoise(10).noisy().frames();
    assertThat(new Quality().of(clean.noisy().frames().get(0), noisy.get(0)).psnr())
        .isCloseTo(20 * Math.log10(255 / 10.0), within(0.15));
    assertThat(noisy.get(1).shorts(1))
        .isEqualTo(clean.withAddedNoise(10).noisy().frames().get(1).shorts(1))
        .isNotEqualTo(noisy.get(0).shorts(1));
  }

  @Test
  void twinsArePairedByIndexAndTheRestLeftOut() {
    Excerpt paired =
        read(numbered(2, 3, 4, 5), 9)
            .withReference(Scenes.input("clean", numbered(0, 1, 2, 4)), warnings::add);
    for (Footage footage : List.of(paired.noisy(), paired.clean().orElseThrow())) {
      assertThat(footage.frames()).map(f -> Scenes.sample(f, 0, 0, 0)).containsExactly(2f, 4f);
    }
    assertThat(warnings).singleElement().asString().contains("only 2 of the excerpt's 4");
  }

  @Test
  void aReferenceWithNoTwinOrOfAnotherSizeIsRefused() {
    Excerpt excerpt = read(numbered(5), 1);
    assertThatThrownBy(() -> excerpt.withReference(Scenes.input("c", numbered(0)), warnings::add))
        .hasMessage("c has none of the excerpt's frames");
    List<Frame> wide = Scenes.squares(FrameFormat.gray(80, 64, 8), 1);
    assertThatThrownBy(() -> excerpt.withReference(Scenes.input("c", wide), warnings::add))
        .hasMessageContainingAll("c: ", "80x64", "64x64");
  }

  @Test
  void aNameGivesAwayNoFolderOrToken() {
    assertThat(Footage.shortName("/home/me/a?b.mp4")).isEqualTo("a?b.mp4");
    assertThat(Footage.shortName("https://host/live/a.m3u8?token=x/y")).isEqualTo("a.m3u8");
  }

  private Excerpt read(List<Frame> frames, int limit) {
    return Excerpt.read(Scenes.input("in", frames), limit, warnings::add);
  }

  private static List<Frame> numbered(int... indexes) {
    return IntStream.of(indexes).mapToObj(i -> Scenes.frame(Scenes.SMALL, i, (x, y) -> i)).toList();
  }
}
