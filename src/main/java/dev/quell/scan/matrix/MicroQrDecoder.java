package dev.quell.scan.matrix;

import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.reedsolomon.GenericGF;
import dev.quell.scan.core.EccConfidence;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.ZxingCall;
import dev.quell.scan.payload.QrParser;
import java.util.Optional;

/** Decodes the modules of a Micro QR code, as in ISO/IEC 18004. ZXing has no decoder for it. */
final class MicroQrDecoder {
  /** By the symbol number in the format: the version, all codewords, and those of data. */
  private static final int[][] SYMBOLS = {
    {1, 5, 3},
    {2, 10, 5},
    {2, 10, 4},
    {3, 17, 11},
    {3, 17, 9},
    {4, 24, 16},
    {4, 24, 14},
    {4, 24, 10}
  };

  /** The row and the column that hold the format, and that close the corner without data. */
  private static final int FORMAT_LINE = 8;

  private static final int FORMAT_MASK = 0x4445;
  private static final int FORMAT_GENERATOR = 0x537;

  private MicroQrDecoder() {}

  static Optional<Payload> decode(BitMatrix modules) {
    int seen = 0;
    for (int i = 1; i < 2 * FORMAT_LINE; i++) {
      boolean ink =
          modules.get(Math.min(i, FORMAT_LINE), Math.min(2 * FORMAT_LINE - i, FORMAT_LINE));
      seen = 2 * seen + (ink ? 1 : 0);
    }
    for (int format = 0; format < 4 * SYMBOLS.length; format++) {
      int[] symbol = SYMBOLS[format / 4];
      int wrong = Integer.bitCount(seen ^ FORMAT_MASK ^ Bch.encode(format, FORMAT_GENERATOR));
      // M1 has only 16 bits of check, so its format must add its own by being flawless.
      if (wrong <= (symbol[0] == 1 ? 0 : 3) && modules.getWidth() == 9 + 2 * symbol[0]) {
        return corrected(wordsOf(modules, format % 4, symbol), symbol[0], symbol[2]);
      }
    }
    return Optional.empty();
  }

  private static Optional<Payload> corrected(int[] seen, int version, int dataWords) {
    int checkWords = seen.length - dataWords;
    return ReencodeCheck.corrected(seen, GenericGF.QR_CODE_FIELD_256, checkWords)
        .filter(
            valid -> {
              int wrong = ReencodeCheck.differences(seen, valid);
              return version == 1
                  ? wrong == 0
                  : new EccConfidence(seen.length, checkWords, Byte.SIZE, wrong).suffices();
            })
        .flatMap(
            valid -> {
              byte[] data = new byte[dataWords];
              for (int i = 0; i < dataWords; i++) {
                data[i] = (byte) valid[i];
              }
              return ZxingCall.of(() -> QrParser.parseMicro(data, version));
            });
  }

  /**
   * Up and down pairs of columns from the right. In M1 and M3, the last data word has four bits.
   */
  private static int[] wordsOf(BitMatrix modules, int mask, int[] symbol) {
    int side = modules.getWidth();
    int[] words = new int[symbol[1]];
    int skipped = symbol[0] % 2 == 1 ? Byte.SIZE * symbol[2] - 4 : -1;
    int bit = 0;
    for (int pair = 0; pair < side / 2; pair++) {
      for (int step = 0; step < 2 * (side - 1); step++) {
        int x = side - 1 - 2 * pair - step % 2;
        int y = pair % 2 == 0 ? side - 1 - step / 2 : 1 + step / 2;
        if (x > FORMAT_LINE || y > FORMAT_LINE) {
          bit += bit == skipped ? 4 : 0;
          words[bit / Byte.SIZE] |= modules.get(x, y) != isMasked(mask, x, y) ? 0x80 >> bit % 8 : 0;
          bit++;
        }
      }
    }
    return words;
  }

  private static boolean isMasked(int mask, int x, int y) {
    int sum =
        switch (mask) {
          case 0 -> y;
          case 1 -> y / 2 + x / 3;
          case 2 -> x * y + x * y % 3;
          default -> x + y + x * y % 3;
        };
    return sum % 2 == 0;
  }
}
