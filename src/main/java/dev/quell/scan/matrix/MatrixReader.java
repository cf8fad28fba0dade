package dev.quell.scan.matrix;

import com.google.zxing.common.BitMatrix;
import dev.quell.scan.core.Findings;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.matrix.Blobs.Blob;
import java.util.List;
import java.util.Set;

/** Reads the QR, Data Matrix and Aztec codes of a thresholded image, of either polarity. */
public final class MatrixReader {
  // How many candidates of an image may fail in one frame of a video.
  private static final int QR_TRIES = 2;
  private static final int AZTEC_TRIES = 2;
  private static final int DATA_MATRIX_TRIES = 4;

  private final Set<Symbology> formats;
  private final Blobs blobs = new Blobs();

  public MatrixReader(Set<Symbology> formats) {
    this.formats = formats;
  }

  public void read(GrayImage image, BitMatrix picture, Findings found) {
    if (!formats.contains(Symbology.QR_CODE)
        && !formats.contains(Symbology.AZTEC)
        && !formats.contains(Symbology.DATA_MATRIX)) {
      return;
    }
    blobs.label(picture);
    List<Blob> eyes = unread(blobs.eyes(), image, found);
    if (formats.contains(Symbology.QR_CODE)) {
      // Each polarity costs a search of the whole picture. In a video, the one with fewer eyes
      // waits its turn.
      boolean mostlyDark = 2 * eyes.stream().filter(Blob::dark).count() >= eyes.size();
      readQr(image, picture, eyes, mostlyDark, found);
      if (found.still() || found.turn() % 3 == 0) {
        readQr(image, picture, eyes, !mostlyDark, found);
      }
    }
    if (formats.contains(Symbology.AZTEC)) {
      found.tryEach(
          unread(eyes, image, found),
          AZTEC_TRIES,
          eye -> AztecFinder.read(image, eye).ifPresent(found::add));
    }
    if (formats.contains(Symbology.DATA_MATRIX)) {
      found.tryEach(
          unread(blobs.ragged(), image, found),
          DATA_MATRIX_TRIES,
          blob ->
              DataMatrixFinder.read(image, picture, blob, blobs.outlineOf(blob))
                  .ifPresent(found::add));
    }
  }

  private static List<Blob> unread(List<Blob> all, GrayImage image, Findings found) {
    return all.stream()
        .filter(blob -> !found.covers(image.toFrame(blob.centreX(), blob.centreY())))
        .toList();
  }

  /** One whole finder pattern of the three is enough to run ZXing's detector. */
  private static void readQr(
      GrayImage image, BitMatrix picture, List<Blob> eyes, boolean darkInk, Findings found) {
    List<Blob> finders = eyes.stream().filter(eye -> eye.dark() == darkInk).toList();
    if (finders.isEmpty()) {
      return;
    }
    QrFinder finder = new QrFinder(image, picture, darkInk);
    finder.readBest().ifPresent(found::add);
    if (finders.size() > 3 && !unread(finders, image, found).isEmpty()) {
      found.tryEach(
          finder.detectAll(), QR_TRIES, symbol -> finder.read(symbol).ifPresent(found::add));
    }
  }
}
