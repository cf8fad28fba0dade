package dev.quell.scan.matrix;

import com.google.zxing.ResultPoint;
import com.google.zxing.aztec.AztecDetectorResult;
import com.google.zxing.aztec.detector.Detector;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.reedsolomon.GenericGF;
import com.google.zxing.common.reedsolomon.ReedSolomonDecoder;
import com.google.zxing.common.reedsolomon.ReedSolomonException;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.SimilarityTransform;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.ZxingCall;
import dev.quell.scan.matrix.Blobs.Blob;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Reads an Aztec code from its bull's eye outwards. ZXing's own detector extrapolates the whole
 * symbol from that eye's corners, and misses most codes that are not upright.
 */
final class AztecFinder {
  /** The modules across the rings that every Aztec code has. */
  private static final int EYE = 9;

  /**
   * Rings of so many pixels keep their corners through blur, so if less square they are circles.
   */
  private static final double SHARP_MODULE = 3;

  private static final double ROUND = 0.35;

  /** The share of the rings' modules that may be wrong before they are fitted. */
  private static final double MOST_WRONG = 0.22;

  private static final int COMPACT_RADIUS = 5;
  private static final int FULL_RADIUS = 7;

  /** The orientation marks, clockwise from the top left: before, at and after each corner. */
  private static final int MARKS = 0b111_011_100_000;

  private AztecFinder() {}

  /** What the ring round the eye says of the symbol. */
  private record Mode(boolean compact, int layers, int dataWords) {
    int side() {
      return compact ? 11 + 4 * layers : 15 + 4 * layers + 2 * ((2 * layers + 6) / 15);
    }
  }

  /**
   * Reads the code round an eye.
   *
   * @param ring the light ring, for dark ink, that is three modules across
   */
  static Optional<Code> read(GrayImage image, BitMatrix picture, Blob ring) {
    double half = EYE / 2.0;
    Optional<Bullseye> traced =
        Bullseye.around(picture, ring.centre(), 2.0 * ring.size(), Bullseye.Rings.AZTEC);
    if (traced.filter(eye -> eye.squareness() < ROUND && eye.module() > SHARP_MODULE).isPresent()) {
      return Optional.empty();
    }
    // The traced rings follow a tilt, but blur can wipe out the centre that they start from.
    return traced
        .flatMap(
            eye ->
                readFrom(
                    SamplingGrid.of(image, EYE, EYE, eye.box(-half, -half, half, half)),
                    eye.darkCentre()))
        .or(() -> readFrom(eyeOf(image, ring), !ring.dark()));
  }

  /** Reads a code near the middle of the picture with ZXing's own detector. */
  static Optional<Code> readAsZxingDoes(GrayImage image, BitMatrix picture) {
    return ZxingCall.of(() -> new Detector(picture).detect())
        .flatMap(
            symbol ->
                SymbolDecoder.aztec(symbol)
                    .map(
                        payload ->
                            new Code(
                                Symbology.AZTEC,
                                payload,
                                Arrays.stream(symbol.getPoints())
                                    .map(point -> image.toFrame(point.getX(), point.getY()))
                                    .toList())));
  }

  private static Optional<Code> readFrom(SamplingGrid eye, boolean darkInk) {
    if (!hasRings(eye, darkInk)) {
      return Optional.empty();
    }
    SamplingGrid core = eye.fitted();
    for (int radius : new int[] {COMPACT_RADIUS, FULL_RADIUS}) {
      core = core.grown(radius - core.columns() / 2);
      // A full symbol has two more rings, which spares most false leads the second fit.
      if (radius == FULL_RADIUS && !hasRings(core.grown(-1), darkInk)) {
        break;
      }
      core = core.fitted();
      for (int way = 0; way < 8; way++) {
        core = way == 4 ? core.mirrored() : core.turned();
        SamplingGrid upright = core;
        Optional<Code> code =
            modeOf(core.ink(darkInk), radius).flatMap(mode -> read(upright, mode, darkInk));
        if (code.isPresent()) {
          return code;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Code> read(SamplingGrid core, Mode mode, boolean darkInk) {
    SamplingGrid symbol = core;
    while (symbol.columns() < mode.side()) {
      int left = (mode.side() - symbol.columns()) / 2;
      symbol = symbol.grown(Math.min(left, symbol.columns() / 4)).fitted();
    }
    double middle = mode.side() / 2.0;
    return symbol.read(
        Symbology.AZTEC,
        darkInk,
        List.of(ModuleMesh.Slip.none(middle, middle)),
        ink ->
            SymbolDecoder.aztec(
                new AztecDetectorResult(
                    ink, new ResultPoint[0], mode.compact(), mode.dataWords(), mode.layers())));
  }

  /** The square grid, of any angle and about the ring's size, that shows the rings best. */
  private static SamplingGrid eyeOf(GrayImage image, Blob ring) {
    Point centre = ring.centre();
    double box = (ring.right() - ring.left() + ring.bottom() - ring.top()) / 2.0;
    SamplingGrid best = square(image, centre, box / 3, 0);
    double most = 0;
    for (int degrees = 0; degrees < 90; degrees += 6) {
      double angle = Math.toRadians(degrees);
      for (double scale : new double[] {0.85, 1, 1.12, 1.25}) {
        double module = scale * box / 3 / (Math.cos(angle) + Math.sin(angle));
        SamplingGrid candidate = square(image, centre, module, angle);
        double match = (ring.dark() ? 1 : -1) * ringContrast(candidate.levels());
        if (match > most) {
          most = match;
          best = candidate;
        }
      }
    }
    return best;
  }

  private static SamplingGrid square(GrayImage image, Point centre, double module, double angle) {
    SimilarityTransform axes =
        new SimilarityTransform(centre, module * Math.cos(angle), module * Math.sin(angle));
    double half = EYE / 2.0;
    return SamplingGrid.of(
        image,
        EYE,
        EYE,
        List.of(
            axes.map(-half, -half),
            axes.map(half, -half),
            axes.map(half, half),
            axes.map(-half, half)));
  }

  /** Whether most of an eye's modules are as they should be, which spares the fitting if not. */
  private static boolean hasRings(SamplingGrid eye, boolean darkInk) {
    BitMatrix ink = eye.ink(darkInk);
    int wrong = 0;
    int side = eye.columns();
    for (int i = 0; i < side * side; i++) {
      wrong += ink.get(i % side, i / side) == (ringOf(i, side) % 2 == 0) ? 0 : 1;
    }
    return wrong <= MOST_WRONG * side * side;
  }

  private static int ringOf(int module, int side) {
    return Math.max(Math.abs(module % side - side / 2), Math.abs(module / side - side / 2));
  }

  /** The mean level of the even rings, which are ink, less that of the odd ones. */
  private static double ringContrast(float[] levels) {
    double[] sums = new double[2];
    int[] counts = new int[2];
    for (int i = 0; i < levels.length; i++) {
      int ring = ringOf(i, EYE);
      sums[ring % 2] += levels[i];
      counts[ring % 2]++;
    }
    return sums[0] / counts[0] - sums[1] / counts[1];
  }

  /** Reads the outermost ring of a core, if its marks say that it is upright. */
  private static Optional<Mode> modeOf(BitMatrix core, int radius) {
    boolean compact = radius == COMPACT_RADIUS;
    int side = 2 * radius;
    int marks = 0;
    long message = 0;
    for (int step = -1; step < 4 * side - 1; step++) {
      int along = Math.floorMod(step, side);
      int bit = onRing(core, Math.floorMod(step, 4 * side)) ? 1 : 0;
      if (along <= 1 || along == side - 1) {
        marks = marks << 1 | bit;
      } else if (compact || along != radius) {
        message = message << 1 | bit;
      }
    }
    return Integer.bitCount(marks ^ MARKS) <= 2 ? corrected(message, compact) : Optional.empty();
  }

  /** The module so many steps clockwise from the top left corner. */
  private static boolean onRing(BitMatrix core, int step) {
    int side = core.getWidth() - 1;
    int along = step % side;
    return switch (step / side) {
      case 0 -> core.get(along, 0);
      case 1 -> core.get(side, along);
      case 2 -> core.get(side - along, side);
      default -> core.get(0, side - along);
    };
  }

  private static Optional<Mode> corrected(long message, boolean compact) {
    int[] words = new int[compact ? 7 : 10];
    for (int i = 0; i < words.length; i++) {
      words[i] = (int) (message >> (4 * (words.length - 1 - i))) & 0xF;
    }
    try {
      new ReedSolomonDecoder(GenericGF.AZTEC_PARAM).decode(words, compact ? 5 : 6);
    } catch (ReedSolomonException unreadable) {
      return Optional.empty();
    }
    int data = words[0] << 12 | words[1] << 8 | words[2] << 4 | words[3];
    return Optional.of(
        compact
            ? new Mode(true, (data >> 14) + 1, (data >> 8 & 0x3F) + 1)
            : new Mode(false, (data >> 11) + 1, (data & 0x7FF) + 1));
  }
}
