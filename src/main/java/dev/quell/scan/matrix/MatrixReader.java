package dev.quell.scan.matrix;

import com.google.zxing.DecodeHintType;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.detector.Detector;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.Findings;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.ZxingCall;
import dev.quell.scan.matrix.Blobs.Blob;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the matrix codes of a thresholded image, of either polarity. */
public final class MatrixReader {
  // How many candidates of an image may fail in one frame of a video.
  private static final int QR_TRIES = 2;
  private static final int EYE_TRIES = 2;
  private static final int DATA_MATRIX_TRIES = 4;

  /** ZXing's search for a QR code takes time with the cube of the finder patterns. */
  private static final int MOST_PATTERNS_FOR_ZXING = 60;

  private static final Map<DecodeHintType, Boolean> EVERY_THIRD_ROW =
      Map.of(DecodeHintType.TRY_HARDER, true);

  private final Set<Symbology> formats;
  private final Blobs blobs = new Blobs();

  public MatrixReader(Set<Symbology> formats) {
    this.formats = formats;
  }

  /**
   * Reads an image.
   *
   * @param plainly whether ZXing's own detectors are given the whole picture too
   */
  public void read(GrayImage image, BitMatrix picture, boolean plainly, Findings found) {
    Predicate<Point> isRead = place -> found.covers(image.toFrame(place.x(), place.y()));
    if (wants(Symbology.QR_CODE) || wants(Symbology.MICRO_QR_CODE)) {
      List<Bullseye> patterns = FinderPatterns.in(image, picture);
      readPatterns(image, patterns, isRead, found);
      if (plainly && wants(Symbology.QR_CODE) && patterns.size() <= MOST_PATTERNS_FOR_ZXING) {
        ZxingCall.of(() -> new Detector(picture).detect(EVERY_THIRD_ROW))
            .flatMap(symbol -> QrFinder.read(image, symbol))
            .ifPresent(found::add);
      }
    }
    if (wants(Symbology.AZTEC) || wants(Symbology.MAXICODE) || wants(Symbology.DATA_MATRIX)) {
      blobs.label(picture);
      found.tryEach(
          blobs.eyes(),
          EYE_TRIES,
          eye -> isRead.test(eye.centre()),
          eye -> readEye(image, picture, eye).ifPresent(found::add));
    }
    if (wants(Symbology.DATA_MATRIX)) {
      found.tryEach(
          blobs.ragged(),
          DATA_MATRIX_TRIES,
          blob -> isRead.test(blob.centre()),
          blob ->
              DataMatrixFinder.read(image, picture, blob, blobs.outlineOf(blob), found.still())
                  .ifPresent(found::add));
    }
    if (plainly && wants(Symbology.DATA_MATRIX)) {
      DataMatrixFinder.readAsZxingDoes(image, picture, 0, 0).ifPresent(found::add);
    }
    if (plainly && wants(Symbology.AZTEC)) {
      AztecFinder.readAsZxingDoes(image, picture).ifPresent(found::add);
    }
  }

  private boolean wants(Symbology format) {
    return formats.contains(format);
  }

  private void readPatterns(
      GrayImage image, List<Bullseye> all, Predicate<Point> isRead, Findings found) {
    List<Bullseye> patterns = all.stream().filter(eye -> !isRead.test(eye.centre())).toList();

    if (wants(Symbology.QR_CODE)) {
      found.tryEach(
          patterns.stream()
              .flatMap(corner -> QrFinder.layoutAt(image, corner, patterns).stream())
              .sorted(Comparator.comparingDouble(layout -> -layout.match()))
              .toList(),
          QR_TRIES,
          layout ->
              Stream.of(layout.corner(), layout.right(), layout.below())
                  .anyMatch(eye -> isRead.test(eye.centre())),
          layout -> QrFinder.read(image, layout).ifPresent(found::add));
    }
    if (wants(Symbology.MICRO_QR_CODE)) {
      found.tryEach(
          patterns.stream().flatMap(eye -> MicroQrFinder.upright(image, eye).stream()).toList(),
          QR_TRIES,
          eye -> isRead.test(eye.centre()),
          eye -> MicroQrFinder.read(image, eye).ifPresent(found::add));
    }
  }

  private Optional<Code> readEye(GrayImage image, BitMatrix picture, Blob eye) {
    Optional<Code> aztec =
        wants(Symbology.AZTEC) ? AztecFinder.read(image, picture, eye) : Optional.empty();
    if (aztec.isPresent() || !wants(Symbology.MAXICODE)) {
      return aztec;
    }
    return Bullseye.around(picture, eye.centre(), 4.0 * eye.size(), Bullseye.Rings.MAXICODE)
        .flatMap(rings -> MaxiCodeFinder.read(image, rings));
  }
}
