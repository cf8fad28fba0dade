package dev.quell.scan.matrix;

import com.google.zxing.Dimension;
import com.google.zxing.aztec.AztecDetectorResult;
import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.reedsolomon.GenericGF;
import com.google.zxing.common.reedsolomon.ReedSolomonDecoder;
import com.google.zxing.common.reedsolomon.ReedSolomonEncoder;
import com.google.zxing.common.reedsolomon.ReedSolomonException;
import com.google.zxing.datamatrix.encoder.DefaultPlacement;
import com.google.zxing.datamatrix.encoder.ErrorCorrection;
import com.google.zxing.datamatrix.encoder.SymbolInfo;
import com.google.zxing.datamatrix.encoder.SymbolShapeHint;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Encodes a read's data again, and counts the codewords in which the symbol differs from it. The
 * smallest symbols need this: half of their check, which is all that ZXing tests, proves too
 * little.
 */
final class ReencodeCheck {
  private ReencodeCheck() {}

  /** Empty for a size that ZXing cannot write. */
  static OptionalInt dataMatrix(BitMatrix modules, byte[] data) {
    Dimension size = new Dimension(modules.getWidth(), modules.getHeight());
    SymbolInfo info = SymbolInfo.lookup(data.length, SymbolShapeHint.FORCE_NONE, size, size, false);
    if (info == null || info.getDataCapacity() != data.length) {
      return OptionalInt.empty();
    }
    String words =
        ErrorCorrection.encodeECC200(new String(data, StandardCharsets.ISO_8859_1), info);
    DefaultPlacement expected = placed(words, info);
    // Words that are all ink or all paper, by one bit of their number, show where each word lies.
    DefaultPlacement[] numbers =
        new DefaultPlacement[Integer.SIZE - Integer.numberOfLeadingZeros(words.length())];
    for (int bit = 0; bit < numbers.length; bit++) {
      StringBuilder marks = new StringBuilder();
      for (int word = 0; word < words.length(); word++) {
        marks.append((char) (((word >> bit) & 1) * 0xff));
      }
      numbers[bit] = placed(marks, info);
    }
    BitSet wrong = new BitSet();
    for (int y = 0; y < info.getSymbolDataHeight(); y++) {
      for (int x = 0; x < info.getSymbolDataWidth(); x++) {
        // Each region of data has a border of one module.
        int column = x + 1 + 2 * (x / info.matrixWidth);
        int row = y + 1 + 2 * (y / info.matrixHeight);
        if (modules.get(column, row) != expected.getBit(x, y)) {
          wrong.set(wordAt(numbers, x, y));
        }
      }
    }
    return OptionalInt.of(wrong.get(0, words.length()).cardinality());
  }

  /** Empty for a symbol that is not compact, or is beyond repair. */
  static OptionalInt aztec(AztecDetectorResult symbol, int wordBits) {
    if (!symbol.isCompact()) {
      return OptionalInt.empty();
    }
    BitArray bits = unwound(symbol.getBits(), symbol.getNbLayers());
    int[] seen = new int[bits.getSize() / wordBits];
    int padding = bits.getSize() % wordBits;
    for (int i = 0; i < seen.length * wordBits; i++) {
      seen[i / wordBits] = 2 * seen[i / wordBits] + (bits.get(padding + i) ? 1 : 0);
    }
    GenericGF field = wordBits == Byte.SIZE ? GenericGF.AZTEC_DATA_8 : GenericGF.AZTEC_DATA_6;
    int checkWords = seen.length - symbol.getNbDatablocks();
    return corrected(seen, field, checkWords).stream()
        .mapToInt(valid -> differences(seen, valid))
        .findAny();
  }

  /** The valid word that has the data which ZXing makes of a word, unless that is beyond repair. */
  static Optional<int[]> corrected(int[] seen, GenericGF field, int checkWords) {
    int[] valid = seen.clone();
    try {
      new ReedSolomonDecoder(field).decode(valid, checkWords);
    } catch (ReedSolomonException beyondRepair) {
      return Optional.empty();
    }
    new ReedSolomonEncoder(field).encode(valid, checkWords);
    return Optional.of(valid);
  }

  static int differences(int[] seen, int[] valid) {
    return (int) IntStream.range(0, seen.length).filter(i -> seen[i] != valid[i]).count();
  }

  /** A compact symbol's layers, each two modules thick, anticlockwise from the outside in. */
  private static BitArray unwound(BitMatrix modules, int layers) {
    BitArray bits = new BitArray();
    for (int inset = 0; inset < 2 * layers; inset += 2) {
      int far = modules.getWidth() - 1 - inset;
      for (int side = 0; side < 4; side++) {
        for (int along = 0; along < far - inset - 1; along++) {
          for (int depth = 0; depth < 2; depth++) {
            bits.appendBit(
                switch (side) {
                  case 0 -> modules.get(inset + depth, inset + along);
                  case 1 -> modules.get(inset + along, far - depth);
                  case 2 -> modules.get(far - depth, far - along);
                  default -> modules.get(far - along, inset + depth);
                });
          }
        }
      }
    }
    return bits;
  }

  private static int wordAt(DefaultPlacement[] numbers, int x, int y) {
    int word = 0;
    for (int bit = 0; bit < numbers.length; bit++) {
      word |= numbers[bit].getBit(x, y) ? 1 << bit : 0;
    }
    return word;
  }

  private static DefaultPlacement placed(CharSequence words, SymbolInfo info) {
    DefaultPlacement placement =
        new DefaultPlacement(words, info.getSymbolDataWidth(), info.getSymbolDataHeight());
    placement.place();
    return placement;
  }
}
