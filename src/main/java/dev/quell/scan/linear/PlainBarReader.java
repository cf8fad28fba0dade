package dev.quell.scan.linear;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.Result;
import com.google.zxing.ResultMetadataType;
import com.google.zxing.ResultPoint;
import com.google.zxing.common.BitArray;
import com.google.zxing.oned.Code128Reader;
import com.google.zxing.oned.Code93Reader;
import com.google.zxing.oned.EAN13Reader;
import com.google.zxing.oned.EAN8Reader;
import com.google.zxing.oned.OneDReader;
import com.google.zxing.oned.UPCEReader;
import com.google.zxing.pdf417.PDF417Reader;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.EccConfidence;
import dev.quell.scan.core.Findings;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.ZxingCall;
import dev.quell.scan.linear.LineReader.Read;
import dev.quell.scan.linear.ScanlineVotes.Verdict;
import dev.quell.scan.payload.ZxingTexts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Gives a whole picture to ZXing's own readers of PDF417, and of the 1D formats that have a
 * checksum. They forgive more than a {@link Ruler} does, so their reads are checked in other ways.
 */
public final class PlainBarReader {
  private static final int VIDEO_ROWS = 16;
  private static final int STILL_ROWS = 128;
  private static final int LEAST_ROW_SPACING = 2;

  /** How far ZXing's EAN or UPC text must lead every other in the gray levels. */
  private static final double LEAD = EanMatcher.CLEAR_LEAD / 2;

  /** The rows on each side that are averaged with one, to see those levels. */
  private static final int NEAR_ROWS = 2;

  private final Set<Symbology> formats;
  private final List<OneDReader> readers =
      List.of(
          new EAN13Reader(),
          new EAN8Reader(),
          new UPCEReader(),
          new Code128Reader(),
          new Code93Reader());

  public PlainBarReader(Set<Symbology> formats) {
    this.formats = formats;
  }

  public void read(GrayImage image, BinaryBitmap picture, Findings found) {
    if (formats.contains(Symbology.PDF_417)) {
      ZxingCall.of(() -> new PDF417Reader().decode(picture))
          .filter(PlainBarReader::isConfident)
          .flatMap(
              read ->
                  ZxingCall.of(
                      () ->
                          new Code(
                              Symbology.PDF_417,
                              ZxingTexts.pdf417(read.getText()),
                              corners(read, image))))
          .ifPresent(found::add);
    }
    if (formats.stream().anyMatch(Symbology::hasBars)) {
      readRows(image, picture, found);
    }
  }

  private void readRows(GrayImage image, BinaryBitmap picture, Findings found) {
    int spacing =
        Math.max(LEAST_ROW_SPACING, image.height() / (found.still() ? STILL_ROWS : VIDEO_ROWS));
    int offset = (int) (found.turn() * 7 % spacing);
    ScanlineVotes votes = new ScanlineVotes();
    for (int line = 0; offset + line * spacing < image.height(); line++) {
      int y = offset + line * spacing;
      Optional<BitArray> row = ZxingCall.of(() -> picture.getBlackRow(y, null));
      for (int way = 0; way < 2 && row.isPresent(); way++) {
        for (OneDReader reader : readers) {
          boolean backwards = way == 1;
          Optional<Read> read =
              ZxingCall.of(() -> reader.decodeRow(y, row.get(), LineReader.HINTS))
                  .flatMap(result -> checked(result, image, y, backwards));
          if (read.isPresent()) {
            votes.add(read.get(), line, line + 1);
          }
        }
        row.get().reverse();
      }
    }
    for (Verdict verdict : votes.verdicts(0)) {
      Read read = verdict.read().namedFor(formats);
      double top = offset + verdict.top() * spacing;
      double bottom = offset + (verdict.bottom() - 1) * spacing + 1;
      if (formats.contains(read.format())) {
        found.add(
            new Code(
                read.format(),
                read.payload(),
                List.of(
                    image.toFrame(read.from(), top),
                    image.toFrame(read.to(), top),
                    image.toFrame(read.to(), bottom),
                    image.toFrame(read.from(), bottom))));
      }
    }
  }

  /** Blur misleads ZXing alike on every row, and one check digit lets a tenth of that through. */
  private static Optional<Read> checked(Result result, GrayImage image, int y, boolean backwards) {
    Symbology format = Symbology.valueOf(result.getBarcodeFormat().name());
    float from = result.getResultPoints()[0].getX();
    float to = result.getResultPoints()[1].getX();
    float start = backwards ? image.width() - from : from;
    float end = backwards ? image.width() - to : to;
    Payload payload = LineReader.payloadOf(format, result).withAddOn("");
    for (EanLayout layout : EanLayout.values()) {
      if (layout.format == format) {
        // ZXing gives the middles of the guards.
        double endGuard = layout == EanLayout.UPC_E ? 3 : 1.5;
        double module = (end - start) / (layout.modules() - 1.5 - endGuard);
        Optional<String> seen =
            EanMatcher.read(
                layout,
                x -> -levelNear(image, x, y),
                start - 1.5 * module,
                end + endGuard * module,
                LEAD);
        if (!seen.equals(Optional.of(payload.text()))) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(new Read(format, payload, Math.min(start, end), Math.max(start, end), 0))
        .filter(read -> !read.text().isEmpty());
  }

  private static double levelNear(GrayImage image, double x, int y) {
    double sum = 0;
    for (int row = y - NEAR_ROWS; row <= y + NEAR_ROWS; row++) {
      sum += image.at(x, row + 0.5);
    }
    return sum;
  }

  private static boolean isConfident(Result read) {
    Map<ResultMetadataType, Object> facts = read.getResultMetadata();
    if (facts.get(ResultMetadataType.ERROR_CORRECTION_LEVEL) instanceof String level
        && facts.get(ResultMetadataType.ERRORS_CORRECTED) instanceof Integer corrected) {
      int checkWords = 2 << Integer.parseInt(level);
      // ZXing does not tell the symbol's size; this is more than text and padding usually take.
      int words = Math.min(928, checkWords + read.getText().length() + 16);
      return EccConfidence.ofDecoder(words, checkWords, StackedReader.WORD_BITS, corrected)
          .suffices();
    }
    return false;
  }

  /** The box round ZXing's points. A compact symbol has no stop pattern, and so fewer of them. */
  private static List<Point> corners(Result read, GrayImage image) {
    List<ResultPoint> points =
        Arrays.stream(read.getResultPoints()).filter(Objects::nonNull).toList();
    var xs = points.stream().mapToDouble(ResultPoint::getX).summaryStatistics();
    var ys = points.stream().mapToDouble(ResultPoint::getY).summaryStatistics();
    int turned =
        read.getResultMetadata().get(ResultMetadataType.ORIENTATION) instanceof Integer degrees
            ? degrees
            : 0;
    List<Point> corners = new ArrayList<>();
    for (double x : new double[] {xs.getMin(), xs.getMax()}) {
      for (double y : new double[] {ys.getMin(), ys.getMax()}) {
        // The points are in the picture as ZXing turned it, anticlockwise, to find the symbol.
        corners.add(
            switch (turned) {
              case 90 -> image.toFrame(image.width() - y, x);
              case 180 -> image.toFrame(image.width() - x, image.height() - y);
              case 270 -> image.toFrame(y, image.height() - x);
              default -> image.toFrame(x, y);
            });
      }
    }
    return corners;
  }
}
