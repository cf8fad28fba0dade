package dev.quell.scan.matrix;

import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.datamatrix.detector.Detector;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.ZxingCall;
import dev.quell.scan.matrix.Blobs.Blob;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads the Data Matrix code whose solid L is part of a blob. */
final class DataMatrixFinder {
  /** A larger blob is left to a smaller scale, where ZXing has less to walk through. */
  private static final int LARGEST_CROP = 600;

  private DataMatrixFinder() {}

  /**
   * Reads the code that a blob is part of.
   *
   * @param thorough whether a curved label is tried, and ZXing's detector even if the blob has no L
   */
  static Optional<Code> read(
      GrayImage image, BitMatrix picture, Blob blob, List<Point> outline, boolean thorough) {
    Optional<SolidL> sides = SolidL.in(outline);
    Optional<Code> code = sides.flatMap(solid -> read(image, solid, blob.dark(), false));
    if (code.isEmpty() && thorough) {
      code = sides.flatMap(solid -> read(image, solid, blob.dark(), true));
    }
    if (code.isPresent() || (sides.isEmpty() && !thorough) || blob.size() > LARGEST_CROP) {
      return code;
    }
    int reach = blob.size() + 4;
    int left = (int) blob.centre().x() - reach;
    int top = (int) blob.centre().y() - reach;
    return readAsZxingDoes(image, crop(picture, left, top, 2 * reach, blob.dark()), left, top);
  }

  /** Reads a code in the middle of some ink, whose corner lies at a place in the image. */
  static Optional<Code> readAsZxingDoes(GrayImage image, BitMatrix ink, int left, int top) {
    return ZxingCall.of(() -> new Detector(ink).detect())
        .flatMap(
            symbol -> {
              List<Point> corners =
                  Arrays.stream(symbol.getPoints())
                      .map(point -> image.toFrame(left + point.getX(), top + point.getY()))
                      .toList();
              return SymbolDecoder.dataMatrix(symbol.getBits())
                  .map(payload -> new Code(Symbology.DATA_MATRIX, payload, corners));
            });
  }

  private static Optional<Code> read(
      GrayImage image, SolidL solid, boolean darkInk, boolean curved) {
    return DashedSides.find(image, solid, darkInk, curved)
        .flatMap(
            border ->
                border
                    .grid()
                    .read(
                        Symbology.DATA_MATRIX,
                        darkInk,
                        border.anchors(),
                        DataMatrixFinder::decode));
  }

  /** A code that is seen in a mirror has its two solid sides exchanged. */
  private static Optional<Payload> decode(BitMatrix modules) {
    int columns = modules.getWidth();
    int rows = modules.getHeight();
    Optional<Payload> payload =
        rows > columns ? Optional.empty() : SymbolDecoder.dataMatrix(modules);
    if (payload.isPresent() || rows < columns) {
      return payload;
    }
    BitMatrix mirrored = new BitMatrix(rows, columns);
    for (int i = 0; i < columns * rows; i++) {
      if (modules.get(columns - 1 - i / rows, rows - 1 - i % rows)) {
        mirrored.set(i % rows, i / rows);
      }
    }
    return SymbolDecoder.dataMatrix(mirrored);
  }

  /** A square of a picture's ink, with blank paper where it overhangs. */
  static BitMatrix crop(BitMatrix picture, int left, int top, int side, boolean darkInk) {
    BitMatrix ink = new BitMatrix(side);
    BitArray source = new BitArray(picture.getWidth());
    BitArray target = new BitArray(side);
    int[] from = source.getBitArray();
    int[] to = target.getBitArray();
    for (int y = Math.max(0, top); y < Math.min(picture.getHeight(), top + side); y++) {
      picture.getRow(y, source);
      if (!darkInk) {
        for (int word = 0; word < from.length; word++) {
          from[word] = ~from[word];
        }
      }
      from[from.length - 1] &= -1 >>> -picture.getWidth();
      for (int word = 0; word < to.length; word++) {
        to[word] = bitsAt(from, left + word * Integer.SIZE);
      }
      to[to.length - 1] &= -1 >>> -side;
      ink.setRow(y - top, target);
    }
    return ink;
  }

  /** The word of bits that starts at any place, with zeros outside the row. */
  private static int bitsAt(int[] row, int place) {
    int word = Math.floorDiv(place, Integer.SIZE);
    long low = word >= 0 && word < row.length ? Integer.toUnsignedLong(row[word]) : 0;
    long high = word >= -1 && word + 1 < row.length ? row[word + 1] : 0;
    return (int) ((high << Integer.SIZE | low) >>> Math.floorMod(place, Integer.SIZE));
  }
}
