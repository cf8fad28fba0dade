package dev.quell.report.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.ColorMatrix;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.VideoInfo;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PicturesTest {
  /** The codes of pure red, from the two standards' colour bars. */
  @ParameterizedTest
  @CsvSource({"BT601, 81, 90, 240", "BT709, 63, 102, 240"})
  void coloursFollowTheMatrix(ColorMatrix matrix, int luma, int blue, int red) {
    Frame frame = new Frame(Scenes.SMALL);
    Arrays.fill(frame.bytes(0), (byte) luma);
    Arrays.fill(frame.bytes(1), (byte) blue);
    Arrays.fill(frame.bytes(2), (byte) red);
    VideoInfo info = info(Scenes.SMALL, matrix, 0, false);
    int color = Snapshots.upright(frame, info, info).getRGB(30, 30);
    assertThat((color >> 16) & 0xFF).isCloseTo(255, within(2));
    assertThat((color >> 8) & 0xFF).isCloseTo(0, within(2));
    assertThat(color & 0xFF).isCloseTo(0, within(2));
  }

  @ParameterizedTest
  @CsvSource({"0,false,0,0", "90,false,63,0", "180,false,79,63", "270,false,0,79", "90,true,63,79"})
  void theTopLeftCornerGoesWhereAPlayerPutsIt(int rotation, boolean mirrored, int x, int y) {
    FrameFormat format = FrameFormat.rgb(80, 64, 8);
    Frame frame = Scenes.frame(format, 0, (px, py) -> px + py == 0 ? 255 : 0);
    VideoInfo info = info(format, ColorMatrix.BT709, rotation, mirrored);
    assertThat(Snapshots.upright(frame, info, info).getRGB(x, y)).isEqualTo(-1);
  }

  @Test
  void spotsFindDetailMotionAndSmoothnessButNotABlackBar() {
    IntBinaryOperator scene =
        (x, y) ->
            x < 64 ? 0 : x < 128 ? 40 + 160 * ((x / 4 + y / 4) % 2) : x < 192 ? x : 2 * y + 60;
    BufferedImage before = picture((x, y) -> x < 192 ? scene.applyAsInt(x, y) : 250);
    List<Spot> spots = Spot.choose(picture(scene), Optional.of(before));
    assertThat(spots)
        .map(s -> s.name() + s.x())
        .containsExactly("Detail64", "Motion192", "Smooth128");
  }

  private static BufferedImage picture(IntBinaryOperator level) {
    FrameFormat format = FrameFormat.rgb(256, 64, 8);
    return Snapshots.upright(
        Scenes.frame(format, 0, level), Scenes.info(format), Scenes.info(format));
  }

  private static VideoInfo info(
      FrameFormat format, ColorMatrix matrix, int turn, boolean mirrored) {
    return new VideoInfo(
        format,
        Fraction.ONE,
        OptionalDouble.empty(),
        OptionalLong.empty(),
        false,
        false,
        Fraction.ONE,
        turn,
        mirrored,
        matrix,
        format.chromaShiftX() == 0);
  }
}
