package dev.quell.preview.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayerScalerTest {
  /** The stored picture has the rows 123 and 456. */
  @ParameterizedTest
  @CsvSource({
    "0, false, 123456", "1, false, 415263", "2, false, 654321", "3, false, 362514",
    "0, true, 321654", "1, true, 635241", "2, true, 456123", "3, true, 142536"
  })
  void turnsClockwiseAfterMirroring(int turns, boolean mirrored, String expected) {
    Geometry geometry = new Geometry(3, 2, 1, turns, mirrored);

    int[] pixels =
        whole(
            layer((x, y) -> 1 + x + 3 * y),
            geometry,
            geometry.uprightWidth(),
            geometry.uprightHeight());

    assertThat(pixels).isEqualTo(expected.chars().map(digit -> digit - '0').toArray());
  }

  @Test
  void aWholeZoomShowsRealPixels() {
    assertThat(whole(layer((x, y) -> 100 * x), upright(2, 1), 4, 2))
        .containsExactly(0, 0, 100, 100, 0, 0, 100, 100);
  }

  @Test
  void otherZoomsKeepARampStraight() {
    int[] pixels = whole(layer((x, y) -> 6 * x + 6 * y), upright(20, 20), 30, 30);

    for (int y = 1; y < 29; y++) {
      for (int x = 1; x < 29; x++) {
        assertThat(pixels[30 * y + x]).isCloseTo(4 * x + 4 * y - 2, within(1));
      }
    }
  }

  @Test
  void reducingAveragesFineDetailRatherThanAliasing() {
    assertThat(whole(layer((x, y) -> (x + y) % 2 * 200), upright(100, 100), 19, 19))
        .containsOnly(100);
  }

  @Test
  void readsOnlyWhatShows() {
    AtomicInteger read = new AtomicInteger();
    Layer counting = (x, y, pixels, count) -> read.addAndGet(count);

    new LayerScaler()
        .draw(
            counting,
            upright(4000, 3000),
            new Rectangle(-5000, -5000, 8000, 6000),
            new Rectangle(100, 100),
            image(100, 100));

    assertThat(read).hasValue(50 * 50);
  }

  @Property(seed = "3", tries = 300)
  void partsJoinWithoutASeam(
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 40) int height,
      @ForAll @IntRange(min = 1, max = 50) int across,
      @ForAll @IntRange(min = 1, max = 50) int down,
      @ForAll @IntRange(max = 7) int orientation,
      @ForAll @IntRange(max = 50) int cut) {
    Geometry geometry = new Geometry(width, height, 1, orientation % 4, orientation > 3);
    Layer layer = layer((x, y) -> (x * 7_919_311 + y * 104_729_017) & 0xFFFFFF);
    BufferedImage parts = image(across, down);
    LayerScaler scaler = new LayerScaler();

    for (int part = 0; part < 4; part++) {
      Rectangle quarter = new Rectangle(cut - part % 2 * 50, cut / 2 - part / 2 * 50, 50, 50);
      scaler.draw(layer, geometry, new Rectangle(across, down), quarter, parts);
    }

    assertThat(LayerScaler.pixelsOf(parts)).isEqualTo(whole(layer, geometry, across, down));
  }

  private static int[] whole(Layer layer, Geometry geometry, int across, int down) {
    BufferedImage image = image(across, down);
    Rectangle all = new Rectangle(across, down);
    new LayerScaler().draw(layer, geometry, all, all, image);
    return Arrays.copyOf(LayerScaler.pixelsOf(image), across * down);
  }

  private static BufferedImage image(int width, int height) {
    return new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
  }

  private static Geometry upright(int width, int height) {
    return new Geometry(width, height, 1, 0, false);
  }

  private static Layer layer(IntBinaryOperator pixel) {
    return (x, y, pixels, count) -> {
      for (int i = 0; i < count; i++) {
        pixels[i] = pixel.applyAsInt(x + i, y);
      }
    };
  }
}
