package dev.quell.scan.linear;

import com.google.zxing.Binarizer;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.LuminanceSource;
import com.google.zxing.PlanarYUVLuminanceSource;
import com.google.zxing.Result;
import com.google.zxing.ResultMetadataType;
import com.google.zxing.ResultPoint;
import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.pdf417.PDF417Reader;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.EccConfidence;
import dev.quell.scan.core.Findings;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.SimilarityTransform;
import dev.quell.scan.core.StructureTensor;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.Thresholder;
import dev.quell.scan.core.ZxingCall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Reads PDF417. ZXing's search for it is slow and needs it upright, so it runs only where a scan
 * line has crossed a start pattern, on a patch that is turned upright and scaled to suit.
 */
final class StackedReader {
  private static final int[] START = {8, 1, 1, 1, 1, 1, 1, 3};
  private static final int START_MODULES = 17;

  /** The first column of data lies this far from the start. */
  static final int INSIDE_MODULES = 40;

  /** The patch begins this far before the start. */
  private static final int LEAD_MODULES = 12;

  /** Start and stop, two row indicators and 30 columns. */
  private static final int MOST_MODULES = 34 * START_MODULES + 1;

  /** Pixels for each module in the patch, of which the second is tried if the first fails. */
  private static final double[] MODULE_PIXELS = {4, 3};

  private static final int MOST_PATCH_PIXELS = 1 << 21;
  private static final double WORD_BITS = Math.log(929) / Math.log(2);

  private final GrayImage patch = new GrayImage();
  private final StructureTensor cells = new StructureTensor();
  private final Thresholder thresholder = new Thresholder();

  /**
   * A start pattern on a scan line, in the strip's pixels.
   *
   * @param module negative if the code runs backwards along the line
   */
  record Start(double position, double module, boolean darkInk) {
    boolean isNear(Start other) {
      return module * other.module > 0 && Math.abs((position - other.position) / module) < 8;
    }
  }

  static List<Start> startsOn(Runs line) {
    List<Start> starts = new ArrayList<>();
    for (Runs runs : List.of(line, line.reversed())) {
      for (int first = 0; first + START.length + 16 < runs.count(); first++) {
        if (isStart(runs, first)) {
          double position = runs.start(first) / BarStrip.FINE;
          double end = runs.start(first + START.length) / BarStrip.FINE;
          starts.add(new Start(position, (end - position) / START_MODULES, runs.isDark(first)));
        }
      }
    }
    return starts;
  }

  private static boolean isStart(Runs runs, int first) {
    float module = runs.span(first, START.length) / START_MODULES;
    for (int i = 0; i + 1 < START.length; i++) {
      if (Math.abs(runs.span(first + i, 2) / module - START[i] - START[i + 1]) > 0.7) {
        return false;
      }
    }
    return true;
  }

  /**
   * Reads the code that begins at a start pattern.
   *
   * @param axes the strip's grid in the image
   * @param top where the start pattern was first seen in the strip, and {@code bottom} last
   * @param length the strip's length in pixels
   */
  Optional<Code> read(
      GrayImage image,
      SimilarityTransform axes,
      Start start,
      double top,
      double bottom,
      double length,
      Findings found) {
    double module = Math.abs(start.module());
    boolean forwards = start.module() > 0;
    double room = (forwards ? length - start.position() : start.position()) / module;
    double modules = Math.min(MOST_MODULES, room) + 24;
    // A code seen from the side is sheared, so its far end may be higher or lower than its start.
    double above = (8 + 0.12 * modules) * module;
    double height = bottom - top + 2 * above;
    Point corner =
        new Point(
            start.position() - LEAD_MODULES * start.module(),
            forwards ? top - above : bottom + above);
    for (double pixels : MODULE_PIXELS) {
      double scale = Math.min(pixels, Math.sqrt(MOST_PATCH_PIXELS / (modules * height / module)));
      SimilarityTransform place =
          axes.then(new SimilarityTransform(corner, start.module() / scale, 0));
      patch.warp(image, place, (int) (modules * scale), (int) (height / module * scale));
      cells.measure(patch);
      BitMatrix ink = thresholder.stretched(patch, cells);
      if (!start.darkInk()) {
        ink.flip();
      }
      eraseRead(ink, scale, found);
      Optional<Code> code =
          ZxingCall.of(() -> new PDF417Reader().decode(new BinaryBitmap(new Thresholded(ink))))
              .filter(StackedReader::isConfident)
              .map(read -> new Code(Symbology.PDF_417, read.getText(), corners(read)));
      if (code.isPresent()) {
        return code;
      }
    }
    return Optional.empty();
  }

  /** ZXing stops at the patch's first symbol, which may be the edge of one that is read already. */
  private void eraseRead(BitMatrix ink, double modulePixels, Findings found) {
    double x = (LEAD_MODULES + INSIDE_MODULES) * modulePixels;
    BitArray blank = new BitArray(ink.getWidth());
    for (int y = 0; y < ink.getHeight(); y++) {
      if (found.covers(patch.toFrame(x, y - modulePixels))
          || found.covers(patch.toFrame(x, y + modulePixels))) {
        ink.setRow(y, blank);
      }
    }
  }

  private static boolean isConfident(Result read) {
    Map<ResultMetadataType, Object> facts = read.getResultMetadata();
    if (facts.get(ResultMetadataType.ERROR_CORRECTION_LEVEL) instanceof String level
        && facts.get(ResultMetadataType.ERRORS_CORRECTED) instanceof Integer corrected) {
      int checkWords = 2 << Integer.parseInt(level);
      // ZXing does not tell the symbol's size; this is more than text and padding usually take.
      int words = Math.min(928, checkWords + read.getText().length() + 16);
      return !read.getText().isEmpty()
          && EccConfidence.ofDecoder(words, checkWords, WORD_BITS, corrected).suffices();
    }
    return false;
  }

  /** A compact symbol has no stop pattern, and so no right corners: the patch's end stands in. */
  private List<Point> corners(Result read) {
    ResultPoint[] points = read.getResultPoints();
    if (Arrays.stream(points, 0, 4).allMatch(Objects::nonNull)) {
      return Arrays.stream(points, 0, 4).map(p -> patch.toFrame(p.getX(), p.getY())).toList();
    }
    var rows =
        Arrays.stream(points)
            .filter(Objects::nonNull)
            .mapToDouble(p -> p.getY())
            .summaryStatistics();
    double left = points[0] == null ? 0 : points[0].getX();
    return List.of(
        patch.toFrame(left, rows.getMin()),
        patch.toFrame(patch.width(), rows.getMin()),
        patch.toFrame(patch.width(), rows.getMax()),
        patch.toFrame(left, rows.getMax()));
  }

  /** Hands ZXing a picture that is already thresholded. */
  private static final class Thresholded extends Binarizer {
    private final BitMatrix ink;

    Thresholded(BitMatrix ink) {
      super(new PlanarYUVLuminanceSource(new byte[1], 1, 1, 0, 0, 1, 1, false));
      this.ink = ink;
    }

    @Override
    public BitArray getBlackRow(int y, BitArray row) {
      return ink.getRow(y, row);
    }

    @Override
    public BitMatrix getBlackMatrix() {
      return ink;
    }

    @Override
    public Binarizer createBinarizer(LuminanceSource source) {
      return this;
    }
  }
}
