package dev.quell.scan.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.common.BitMatrix;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DataMatrixFinderTest {
  @Property(seed = "31", tries = 200)
  void aCropHoldsTheInkAndBlankPaperRoundIt(
      @ForAll @IntRange(min = 1, max = 100) int width,
      @ForAll @IntRange(min = -70, max = 100) int left,
      @ForAll @IntRange(min = 1, max = 100) int side,
      @ForAll boolean darkInk) {
    Random random = new Random(width);
    BitMatrix picture = new BitMatrix(width, 9);
    BitMatrix expected = new BitMatrix(side);
    for (int y = 0; y < 9; y++) {
      for (int x = 0; x < width; x++) {
        boolean dark = random.nextBoolean();
        if (dark) {
          picture.set(x, y);
        }
        if (dark == darkInk && x >= left && x < left + side && y + 2 < side) {
          expected.set(x - left, y + 2);
        }
      }
    }
    assertThat(DataMatrixFinder.crop(picture, left, -2, side, darkInk)).isEqualTo(expected);
  }
}
