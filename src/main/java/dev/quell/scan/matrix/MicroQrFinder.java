package dev.quell.scan.matrix;

import dev.quell.scan.core.Code;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.Symbology;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads the Micro QR code that a lone finder pattern belongs to. */
final class MicroQrFinder {
  private static final int SMALLEST = 11;
  private static final int LARGEST = 17;
  private static final double FINDER = 3.5;
  private static final double LEAST_MATCH = 0.65;

  /** What tells it from a QR code's corner: timing patterns along its edges, in a quiet zone. */
  private static final KnownModules TIMING = timing(1);

  private static final KnownModules CROPPED_TIMING = timing(0);

  private MicroQrFinder() {}

  private static KnownModules timing(int quiet) {
    KnownModules timing = new KnownModules();
    for (int along = 6; along < SMALLEST; along++) {
      for (int depth = -quiet; depth <= 0; depth++) {
        boolean ink = depth == 0 && along % 2 == 0;
        timing.add(along - 3, depth - 3, ink);
        timing.add(depth - 3, along - 3, ink);
      }
    }
    return timing;
  }

  /** The pattern with its axes along the symbol's rows and columns, if it has a symbol. */
  static Optional<Bullseye> upright(GrayImage image, Bullseye pattern) {
    return IntStream.range(0, 4)
        .mapToObj(quarters -> pattern.turned(quarters * Math.PI / 2, 1))
        .filter(
            axes -> {
              Point outside = axes.at(-4, -4);
              KnownModules timing =
                  image.contains(outside.x(), outside.y()) ? TIMING : CROPPED_TIMING;
              return timing.match(image, axes, axes.darkCentre()) >= LEAST_MATCH;
            })
        .findFirst();
  }

  /** Each size is fitted from the one before, which follows a tilt better than one leap would. */
  static Optional<Code> read(GrayImage image, Bullseye upright) {
    double far = SMALLEST - FINDER;
    SamplingGrid grid =
        SamplingGrid.of(image, SMALLEST, SMALLEST, upright.box(-FINDER, -FINDER, far, far));
    for (int side = SMALLEST; side <= LARGEST; side += 2) {
      grid = grid.part(0, 0, side, side).fitted();
      for (SamplingGrid view : List.of(grid, grid.mirrored())) {
        Optional<Code> code =
            view.decode(Symbology.MICRO_QR_CODE, upright.darkCentre(), MicroQrDecoder::decode);
        if (code.isPresent()) {
          return code;
        }
      }
    }
    return Optional.empty();
  }
}
