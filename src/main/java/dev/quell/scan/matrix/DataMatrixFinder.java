package dev.quell.scan.matrix;

import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.DetectorResult;
import com.google.zxing.datamatrix.detector.Detector;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.ZxingCall;
import dev.quell.scan.matrix.Blobs.Blob;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads the Data Matrix code whose solid L is part of a blob. */
final class DataMatrixFinder {
  private DataMatrixFinder() {}

  static Optional<Code> read(GrayImage image, BitMatrix picture, Blob blob, List<Point> outline) {
    return readAsZxingDoes(image, picture, blob)
        .or(() -> SolidL.in(outline).flatMap(sides -> readFrom(sides, image, blob.dark())));
  }

  private static Optional<Code> readFrom(SolidL sides, GrayImage image, boolean darkInk) {
    return sides
        .grid(image, darkInk)
        .map(SamplingGrid::fitted)
        .flatMap(grid -> grid.decode(Symbology.DATA_MATRIX, darkInk, DataMatrixFinder::decode));
  }

  /** A square code that is seen in a mirror has its two solid sides exchanged. */
  private static Optional<String> decode(BitMatrix modules) {
    int side = modules.getWidth();
    Optional<String> text = SymbolDecoder.dataMatrix(modules);
    if (text.isPresent() || modules.getHeight() != side) {
      return text;
    }
    BitMatrix mirrored = new BitMatrix(side);
    for (int i = 0; i < side * side; i++) {
      if (modules.get(side - 1 - i / side, side - 1 - i % side)) {
        mirrored.set(i % side, i / side);
      }
    }
    return SymbolDecoder.dataMatrix(mirrored);
  }

  private static Optional<Code> readAsZxingDoes(GrayImage image, BitMatrix picture, Blob blob) {
    int reach = blob.size() + 4;
    int left = blob.centreX() - reach;
    int top = blob.centreY() - reach;
    BitMatrix ink = crop(picture, left, top, 2 * reach, blob.dark());
    return ZxingCall.of(() -> new Detector(ink).detect())
        .flatMap(symbol -> read(symbol, image, left, top));
  }

  private static Optional<Code> read(DetectorResult symbol, GrayImage image, int left, int top) {
    List<Point> corners =
        Arrays.stream(symbol.getPoints())
            .map(point -> image.toFrame(left + point.getX(), top + point.getY()))
            .toList();
    return SymbolDecoder.dataMatrix(symbol.getBits())
        .map(text -> new Code(Symbology.DATA_MATRIX, text, corners));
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
