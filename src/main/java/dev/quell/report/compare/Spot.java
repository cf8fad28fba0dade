package dev.quell.report.compare;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.ToIntFunction;

/**
 * A square of the picture that is worth enlarging. It is chosen without looking at any denoiser's
 * result.
 */
record Spot(String name, int x, int y, int side) {
  private static final int SIDE = 64;
  private static final int STEP = 16;

  /** Sums over cells of this side follow the scene more than its noise. */
  private static final int CELL = 4;

  /**
   * Where denoisers fail in different ways: the most detail, the most change since the frame
   * before, and the smoothest part. They do not overlap, so a small picture has fewer.
   */
  static List<Spot> choose(BufferedImage scene, Optional<BufferedImage> before) {
    IntBinaryOperator edges =
        (x, y) ->
            Math.abs(cell(scene, x, y) - cell(scene, x + CELL, y))
                + Math.abs(cell(scene, x, y) - cell(scene, x, y + CELL));
    List<Spot> spots = new ArrayList<>();
    addHighest(spots, "Detail", scene, spot -> spot.sum(edges));
    before.ifPresent(
        earlier ->
            addHighest(
                spots,
                "Motion",
                scene,
                spot -> spot.sum((x, y) -> Math.abs(cell(scene, x, y) - cell(earlier, x, y)))));
    // Black bars and burnt highlights are smooth too, but show nothing.
    addHighest(
        spots,
        "Smooth",
        scene,
        spot -> spot.isClipped(scene) ? Integer.MIN_VALUE : -spot.sum(edges));
    return spots;
  }

  BufferedImage cut(BufferedImage picture) {
    return picture.getSubimage(x, y, side, side);
  }

  private static void addHighest(
      List<Spot> taken, String name, BufferedImage scene, ToIntFunction<Spot> score) {
    List<Spot> free = new ArrayList<>();
    for (int y = 0; y + SIDE <= scene.getHeight(); y += STEP) {
      for (int x = 0; x + SIDE <= scene.getWidth(); x += STEP) {
        Spot spot = new Spot(name, x, y, SIDE);
        if (taken.stream().noneMatch(spot::overlaps)) {
          free.add(spot);
        }
      }
    }
    free.stream().max(Comparator.comparingInt(score)).ifPresent(taken::add);
  }

  private boolean overlaps(Spot other) {
    return Math.abs(x - other.x) < side && Math.abs(y - other.y) < side;
  }

  private boolean isClipped(BufferedImage scene) {
    int white = 255 * CELL * CELL;
    int margin = white / 32;
    int clipped =
        sum((cx, cy) -> Math.abs(2 * cell(scene, cx, cy) - white) > white - 2 * margin ? 1 : 0);
    return 4 * clipped > sum((cx, cy) -> 1);
  }

  /** Over the cells that have a neighbour to the right and below. */
  private int sum(IntBinaryOperator figure) {
    int sum = 0;
    for (int top = y; top + CELL < y + side; top += CELL) {
      for (int left = x; left + CELL < x + side; left += CELL) {
        sum += figure.applyAsInt(left, top);
      }
    }
    return sum;
  }

  /** The sum of green, which stands for brightness. */
  private static int cell(BufferedImage image, int left, int top) {
    int sum = 0;
    for (int i = 0; i < CELL * CELL; i++) {
      sum += (image.getRGB(left + i % CELL, top + i / CELL) >> 8) & 0xFF;
    }
    return sum;
  }
}
