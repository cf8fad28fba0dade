package dev.quell.scan.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.ResultPoint;
import com.google.zxing.aztec.AztecDetectorResult;
import com.google.zxing.aztec.encoder.AztecCode;
import com.google.zxing.aztec.encoder.Encoder;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.DecoderResult;
import com.google.zxing.datamatrix.decoder.Decoder;
import dev.quell.scan.Label;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.ZxingCall;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** ZXing passes some words that are no codewords, and the proof must not take its word. */
class SymbolDecoderTest {
  @Test
  void randomModulesThatZxingPassesAreNotBelieved() {
    Random random = new Random(1);
    int passed = 0;
    for (int trial = 0; trial < 60_000; trial++) {
      BitMatrix modules = new BitMatrix(10);
      for (int i = 0; i < 100; i++) {
        if (random.nextBoolean()) {
          modules.set(i % 10, i / 10);
        }
      }
      if (ZxingCall.of(() -> new Decoder().decode(modules))
          .filter(read -> read.getErrorsCorrected() <= 1)
          .isPresent()) {
        passed++;
        assertThat(SymbolDecoder.dataMatrix(modules)).isEmpty();
      }
    }
    assertThat(passed).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 7, 14, 30, 90})
  void countsTheWrongWordsOfADataMatrix(int length) {
    String text = "a".repeat(length);
    BitMatrix modules = Label.of(Symbology.DATA_MATRIX, text).modules();
    DecoderResult read = ZxingCall.of(() -> new Decoder().decode(modules)).orElseThrow();
    assertThat(ReencodeCheck.dataMatrix(modules, read.getRawBytes())).hasValue(0);
    modules.flip(4, 4);
    assertThat(ReencodeCheck.dataMatrix(modules, read.getRawBytes())).hasValue(1);
    assertThat(SymbolDecoder.dataMatrix(modules).map(Payload::text)).hasValue(text);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void countsTheWrongWordsOfACompactAztec(int layers) {
    AztecCode code = Encoder.encode("SMALL", 25, -layers);
    AztecDetectorResult symbol =
        new AztecDetectorResult(
            code.getMatrix(), new ResultPoint[0], true, code.getCodeWords(), layers);
    int wordBits = layers <= 2 ? 6 : 8;
    assertThat(ReencodeCheck.aztec(symbol, wordBits)).hasValue(0);
    code.getMatrix().flip(0, 7);
    code.getMatrix().flip(7, 0);
    assertThat(ReencodeCheck.aztec(symbol, wordBits)).hasValue(2);
  }
}
