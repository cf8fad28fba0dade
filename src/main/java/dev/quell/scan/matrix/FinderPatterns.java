package dev.quell.scan.matrix;

import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds the finder patterns of QR and Micro QR codes, of both polarities, in one pass. */
final class FinderPatterns {
  /** Bounds the work on a picture that is all lookalikes. */
  private static final int MOST = 4096;

  private static final KnownModules RINGS = rings();
  private static final double LEAST_MATCH = 0.55;

  /** Within fewer pixels than this, the diagonals are so coarse that one need not match. */
  private static final int SMALL = 16;

  /** The ways in which a row's find is crossed again. */
  private static final int[][] DIAGONALS = {{1, 1}, {1, -1}};

  private final BitMatrix picture;
  private final GrayImage image;
  private final List<Find> patterns = new ArrayList<>();
  private final int[] crossing = new int[5];

  /** For each column, the first row below the last core that was measured there. */
  private final int[] measuredTo;

  private record Find(Bullseye pattern, double match) {}

  private FinderPatterns(GrayImage image, BitMatrix picture) {
    this.image = image;
    this.picture = picture;
    measuredTo = new int[picture.getWidth()];
  }

  /** The patterns of a picture, the clearest first. */
  static List<Bullseye> in(GrayImage image, BitMatrix picture) {
    FinderPatterns search = new FinderPatterns(image, picture);
    BitArray row = new BitArray(picture.getWidth());
    for (int y = 0; y < picture.getHeight() && search.patterns.size() < MOST; y += 2) {
      search.searchRow(picture.getRow(y, row), y);
    }
    return search.patterns.stream()
        .sorted(Comparator.comparingDouble(find -> -find.match()))
        .map(Find::pattern)
        .toList();
  }

  /** The pattern but for its rings' corners, which designers round off. */
  private static KnownModules rings() {
    KnownModules rings = new KnownModules();
    for (int y = -3; y <= 3; y++) {
      for (int x = -3; x <= 3; x++) {
        if (Math.abs(x) + Math.abs(y) <= 3 || Math.min(Math.abs(x), Math.abs(y)) <= 1) {
          rings.add(x, y, Math.max(Math.abs(x), Math.abs(y)) != 2);
        }
      }
    }
    return rings;
  }

  private void searchRow(BitArray row, int y) {
    int[] runs = new int[5];
    boolean dark = row.get(0);
    for (int x = 0; x < picture.getWidth(); dark = !dark) {
      int next = dark ? row.getNextUnset(x) : row.getNextSet(x);
      runs[0] = runs[1];
      runs[1] = runs[2];
      runs[2] = runs[3];
      runs[3] = runs[4];
      runs[4] = next - x;
      int middle = x - runs[3] - (runs[2] + 1) / 2;
      if (hasProportions(runs) && y >= measuredTo[middle]) {
        examine(middle, y, runs[1] + runs[2] + runs[3]);
      }
      x = next;
    }
  }

  /**
   * Whether runs are as 1:1:3:1:1. They are taken in pairs, whose width the ink's spread does not
   * change. One outer run may be longer, since other ink can touch it.
   */
  private static boolean hasProportions(int[] runs) {
    int eight = runs[1] + 2 * runs[2] + runs[3];
    if (eight < 11 || runs[0] == 0 || runs[4] == 0) {
      return false;
    }
    int before = runs[0] + runs[1];
    int after = runs[3] + runs[4];
    int least = Math.min(before, after);
    return Math.abs(runs[1] - runs[3]) <= 1 + eight / 12
        && 4 * (runs[1] + runs[3]) <= 2 * runs[2] + eight
        && Math.abs(8 * least - 2 * eight) <= 4 + eight * 0.6
        && Math.max(before, after) < 3 * least;
  }

  private void examine(int x, int y, int width) {
    int reach = 2 * width;
    double middleY = y + cross(x, y, 0, 1, reach);
    if (!hasProportions(crossing)) {
      return;
    }
    int height = crossing[2];
    int size = Math.max(width, crossing[1] + height + crossing[3]);
    double middleX = x + cross(x, (int) middleY, 1, 0, reach);
    int core = crossing[2];
    int crossed = 0;
    for (int[] way : DIAGONALS) {
      cross((int) middleX, (int) middleY, way[0], way[1], reach);
      crossed += hasProportions(crossing) ? 1 : 0;
    }
    if (crossed >= (size < SMALL ? 1 : 2)) {
      Bullseye.around(picture, new Point(middleX, middleY), 1.6 * size, Bullseye.Rings.QR)
          .map(eye -> new Find(eye, RINGS.match(image, eye, eye.darkCentre())))
          .filter(find -> find.match() >= LEAST_MATCH)
          .ifPresent(patterns::add);
      int from = Math.max(0, (int) middleX - core / 2 - 1);
      int to = Math.min(measuredTo.length, (int) middleX + core / 2 + 2);
      Arrays.fill(measuredTo, from, to, (int) middleY + height / 2 + 2);
    }
  }

  /** Measures five runs through a pixel, and returns how far from its corner their middle lies. */
  private double cross(int x, int y, int stepX, int stepY, int reach) {
    Arrays.fill(crossing, 0);
    boolean core = picture.get(x, y);
    int behind = 0;
    for (int sign = -1; sign <= 1; sign += 2) {
      behind = crossing[2];
      int ring = 0;
      for (int i = sign < 0 ? 1 : 0; i < reach; i++) {
        int column = x + sign * i * stepX;
        int row = y + sign * i * stepY;
        if (column < 0 || row < 0 || column >= picture.getWidth() || row >= picture.getHeight()) {
          break;
        }
        ring += (picture.get(column, row) == core) == (ring % 2 == 0) ? 0 : 1;
        if (ring > 2) {
          break;
        }
        crossing[2 + sign * ring]++;
      }
    }
    return crossing[2] / 2.0 - behind;
  }
}
