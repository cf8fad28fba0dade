package dev.quell.scan;

import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.DetectorResult;
import com.google.zxing.datamatrix.detector.Detector;
import dev.quell.scan.Blobs.Blob;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads the Data Matrix code whose solid L is part of a blob. */
final class DataMatrixFinder {
  private DataMatrixFinder() {}

  static Optional<Code> read(View view, BitMatrix picture, Blob blob, List<Point> outline) {
    return readAsZxingDoes(view, picture, blob)
        .or(() -> SolidL.in(outline).flatMap(sides -> readFrom(sides, view, blob.dark())));
  }

  private static Optional<Code> readFrom(SolidL sides, View view, boolean darkInk) {
    return sides
        .lattice(view, darkInk)
        .map(Lattice::fitted)
        .flatMap(
            lattice -> lattice.decode(Symbology.DATA_MATRIX, darkInk, DataMatrixFinder::decode));
  }

  /** A square code that is seen in a mirror has its two solid sides exchanged. */
  private static Optional<String> decode(BitMatrix modules) {
    int side = modules.getWidth();
    Optional<String> text = Symbols.dataMatrix(modules);
    if (text.isPresent() || modules.getHeight() != side) {
      return text;
    }
    BitMatrix mirrored = new BitMatrix(side);
    for (int i = 0; i < side * side; i++) {
      if (modules.get(side - 1 - i / side, side - 1 - i % side)) {
        mirrored.set(i % side, i / side);
      }
    }
    return Symbols.dataMatrix(mirrored);
  }

  private static Optional<Code> readAsZxingDoes(View view, BitMatrix picture, Blob blob) {
    int reach = blob.size() + 4;
    int left = blob.centreX() - reach;
    int top = blob.centreY() - reach;
    BitMatrix ink = crop(picture, left, top, 2 * reach, blob.dark());
    return Attempt.of(() -> new Detector(ink).detect())
        .flatMap(
            symbol ->
                Symbols.dataMatrix(symbol.getBits())
                    .map(
                        text ->
                            new Code(
                                Symbology.DATA_MATRIX, text, corners(symbol, view, left, top))));
  }

  private static List<Point> corners(DetectorResult symbol, View view, int left, int top) {
    return Arrays.stream(symbol.getPoints())
        .map(point -> view.toFrame(left + point.getX(), top + point.getY()))
        .toList();
  }

  /** A square of a picture's ink, with blank paper where it overhangs. */
  private static BitMatrix crop(BitMatrix picture, int left, int top, int side, boolean darkInk) {
    int right = Math.min(picture.getWidth(), left + side);
    BitMatrix ink = new BitMatrix(side);
    BitArray source = new BitArray(picture.getWidth());
    BitArray target = new BitArray(side);
    for (int y = Math.max(0, top); y < Math.min(picture.getHeight(), top + side); y++) {
      picture.getRow(y, source);
      target.clear();
      for (int x = Math.max(0, left); x < right; ) {
        int from = Math.min(right, darkInk ? source.getNextSet(x) : source.getNextUnset(x));
        x = Math.min(right, darkInk ? source.getNextUnset(from) : source.getNextSet(from));
        target.setRange(from - left, x - left);
      }
      ink.setRow(y - top, target);
    }
    return ink;
  }
}
