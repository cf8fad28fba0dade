package dev.quell.scan;

import com.google.zxing.DecodeHintType;
import com.google.zxing.ResultPoint;
import com.google.zxing.aztec.AztecDetectorResult;
import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.DetectorResult;
import com.google.zxing.multi.qrcode.detector.MultiDetector;
import dev.quell.scan.Blobs.Blob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the QR, Data Matrix and Aztec codes of a thresholded view, of either polarity. */
final class MatrixReader {
  private static final Map<DecodeHintType, Boolean> EVERY_THIRD_ROW =
      Map.of(DecodeHintType.TRY_HARDER, true);

  /** Half of the largest Aztec code, 151 modules, in cores of 3 modules. */
  private static final int AZTEC_REACH = 28;

  private final Set<Symbology> formats;
  private final Blobs blobs = new Blobs();

  MatrixReader(Set<Symbology> formats) {
    this.formats = formats;
  }

  /** A square of a picture with a blob in its middle, where ZXing starts to look. */
  private record Crop(BitMatrix ink, int left, int top) {
    static Crop around(Blob blob, int reach, BitMatrix picture, boolean darkInk) {
      int left = blob.centreX() - reach;
      int top = blob.centreY() - reach;
      int right = Math.min(picture.getWidth(), left + 2 * reach);
      BitMatrix ink = new BitMatrix(2 * reach);
      BitArray source = new BitArray(picture.getWidth());
      BitArray target = new BitArray(2 * reach);
      for (int y = Math.max(0, top); y < Math.min(picture.getHeight(), top + 2 * reach); y++) {
        picture.getRow(y, source);
        target.clear();
        for (int x = Math.max(0, left); x < right; ) {
          int from = Math.min(right, darkInk ? source.getNextSet(x) : source.getNextUnset(x));
          x = Math.min(right, darkInk ? source.getNextUnset(from) : source.getNextSet(from));
          target.setRange(from - left, x - left);
        }
        ink.setRow(y - top, target);
      }
      return new Crop(ink, left, top);
    }

    List<Point> corners(DetectorResult symbol, View view) {
      return Arrays.stream(symbol.getPoints())
          .map(point -> view.toFrame(left + point.getX(), top + point.getY()))
          .toList();
    }
  }

  void read(View view, BitMatrix picture, Findings found) {
    if (!formats.contains(Symbology.QR_CODE)
        && !formats.contains(Symbology.AZTEC)
        && !formats.contains(Symbology.DATA_MATRIX)) {
      return;
    }
    blobs.label(picture);
    List<Blob> eyes = unread(blobs.eyes(), view, found);
    if (formats.contains(Symbology.QR_CODE)) {
      readQr(view, picture, eyes, true, found);
      readQr(view, picture, eyes, false, found);
    }
    if (formats.contains(Symbology.AZTEC)) {
      List<Blob> hollow = eyes.stream().filter(eye -> isHollow(eye, picture)).toList();
      found.tryEach(hollow, 4, eye -> readAztec(view, picture, eye).ifPresent(found::add));
    }
    if (formats.contains(Symbology.DATA_MATRIX)) {
      found.tryEach(
          unread(blobs.ragged(), view, found),
          12,
          blob -> readDataMatrix(view, picture, blob).ifPresent(found::add));
    }
  }

  private static List<Blob> unread(List<Blob> all, View view, Findings found) {
    return all.stream()
        .filter(blob -> !found.covers(view.toFrame(blob.centreX(), blob.centreY())))
        .toList();
  }

  private static boolean isHollow(Blob eye, BitMatrix picture) {
    return picture.get(eye.centreX(), eye.centreY()) != eye.dark();
  }

  /** One whole finder pattern of the three is enough to send for ZXing. */
  private static void readQr(
      View view, BitMatrix picture, List<Blob> eyes, boolean darkInk, Findings found) {
    List<Blob> finders =
        eyes.stream().filter(eye -> eye.dark() == darkInk && !isHollow(eye, picture)).toList();
    if (finders.isEmpty()) {
      return;
    }
    BitMatrix ink = picture.clone();
    if (!darkInk) {
      ink.flip();
    }
    Attempt.of(() -> new com.google.zxing.qrcode.detector.Detector(ink).detect(EVERY_THIRD_ROW))
        .flatMap(symbol -> decodeQr(view, symbol))
        .ifPresent(found::add);
    if (!unread(finders, view, found).isEmpty()) {
      Attempt.of(() -> List.of(new MultiDetector(ink).detectMulti(EVERY_THIRD_ROW)))
          .orElse(List.of())
          .forEach(symbol -> decodeQr(view, symbol).ifPresent(found::add));
    }
  }

  private static Optional<Code> decodeQr(View view, DetectorResult symbol) {
    ResultPoint bottomLeft = symbol.getPoints()[0];
    ResultPoint topLeft = symbol.getPoints()[1];
    ResultPoint topRight = symbol.getPoints()[2];
    // The finders' centres lie 3.5 modules in from the corners.
    double out = 3.5 / (symbol.getBits().getHeight() - 7);
    List<Point> corners = new ArrayList<>();
    for (double down : new double[] {-out, 1 + out}) {
      for (double across : new double[] {-out, 1 + out}) {
        double rest = 1 - across - down;
        corners.add(
            view.toFrame(
                rest * topLeft.getX() + across * topRight.getX() + down * bottomLeft.getX(),
                rest * topLeft.getY() + across * topRight.getY() + down * bottomLeft.getY()));
      }
    }
    return Symbols.qr(symbol.getBits()).map(text -> new Code(Symbology.QR_CODE, text, corners));
  }

  private static Optional<Code> readAztec(View view, BitMatrix picture, Blob eye) {
    int reach = Math.min(AZTEC_REACH * eye.size(), Math.max(view.width(), view.height()));
    Crop crop = Crop.around(eye, reach, picture, !eye.dark());
    return readAztec(view, crop, false).or(() -> readAztec(view, crop, true));
  }

  private static Optional<Code> readAztec(View view, Crop crop, boolean mirrored) {
    Optional<AztecDetectorResult> detected =
        Attempt.of(() -> new com.google.zxing.aztec.detector.Detector(crop.ink()).detect(mirrored));
    return detected.flatMap(
        symbol ->
            Symbols.aztec(symbol)
                .map(text -> new Code(Symbology.AZTEC, text, crop.corners(symbol, view))));
  }

  private static Optional<Code> readDataMatrix(View view, BitMatrix picture, Blob blob) {
    Crop crop = Crop.around(blob, blob.size() + 4, picture, blob.dark());
    return Attempt.of(() -> new com.google.zxing.datamatrix.detector.Detector(crop.ink()).detect())
        .flatMap(
            symbol ->
                Symbols.dataMatrix(symbol.getBits())
                    .map(
                        text -> new Code(Symbology.DATA_MATRIX, text, crop.corners(symbol, view))));
  }
}
