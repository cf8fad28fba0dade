package dev.quell.scan.matrix;

import com.google.zxing.ReaderException;
import com.google.zxing.aztec.AztecDetectorResult;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.DecoderResult;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.decoder.Version;
import dev.quell.scan.core.EccConfidence;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.ZxingCall;
import dev.quell.scan.payload.AztecParser;
import dev.quell.scan.payload.DataMatrixParser;
import dev.quell.scan.payload.QrParser;
import dev.quell.scan.payload.ZxingTexts;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** Turns the sampled modules of a 2D symbol into its payload, if its error correction proves it. */
final class SymbolDecoder {
  private static final int MAXICODE_WORDS = 144;

  private SymbolDecoder() {}

  static Optional<Payload> qr(BitMatrix modules) {
    return confident(
        () -> {
          DecoderResult read = new com.google.zxing.qrcode.decoder.Decoder().decode(modules);
          Version version = Version.getProvisionalVersionForDimension(modules.getHeight());
          ErrorCorrectionLevel level = ErrorCorrectionLevel.valueOf(read.getECLevel());
          int checkWords = version.getECBlocksForLevel(level).getTotalECCodewords();
          return new Decoded(
              read,
              version.getTotalCodewords(),
              checkWords,
              Byte.SIZE,
              OptionalInt::empty,
              () -> QrParser.parse(read.getRawBytes(), version));
        });
  }

  static Optional<Payload> dataMatrix(BitMatrix modules) {
    return confident(
        () -> {
          DecoderResult read = new com.google.zxing.datamatrix.decoder.Decoder().decode(modules);
          int words =
              com.google.zxing.datamatrix.decoder.Version.getVersionForDimensions(
                      modules.getHeight(), modules.getWidth())
                  .getTotalCodewords();
          byte[] data = read.getRawBytes();
          Supplier<OptionalInt> errors = () -> ReencodeCheck.dataMatrix(modules, data);
          return new Decoded(
              read,
              words,
              words - data.length,
              Byte.SIZE,
              errors,
              () -> DataMatrixParser.parse(data));
        });
  }

  static Optional<Payload> aztec(AztecDetectorResult symbol) {
    return confident(() -> decodeAztec(symbol));
  }

  static Optional<Payload> maxiCode(BitMatrix modules) {
    return confident(
        () -> {
          DecoderResult read = new com.google.zxing.maxicode.decoder.Decoder().decode(modules);
          // Modes 2 and 3 begin with a postal address.
          boolean postal = Integer.parseInt(read.getECLevel()) <= 3;
          int checkWords = MAXICODE_WORDS - read.getRawBytes().length;
          return new Decoded(
              read,
              MAXICODE_WORDS,
              checkWords,
              6,
              OptionalInt::empty,
              () -> ZxingTexts.maxiCode(read.getText(), postal));
        });
  }

  private static Decoded decodeAztec(AztecDetectorResult symbol) throws ReaderException {
    int layers = symbol.getNbLayers();
    int wordBits = layers <= 2 ? 6 : layers <= 8 ? 8 : layers <= 22 ? 10 : 12;
    int words = ((symbol.isCompact() ? 88 : 112) + 16 * layers) * layers / wordBits;
    DecoderResult read = new com.google.zxing.aztec.decoder.Decoder().decode(symbol);
    Supplier<OptionalInt> errors = () -> ReencodeCheck.aztec(symbol, wordBits);
    return new Decoded(
        read,
        words,
        words - symbol.getNbDatablocks(),
        wordBits,
        errors,
        () -> AztecParser.parse(read.getRawBytes(), read.getNumBits()));
  }

  private static Optional<Payload> confident(ZxingCall<Decoded> attempt) {
    return ZxingCall.of(attempt)
        .filter(Decoded::isConfident)
        .flatMap(decoded -> ZxingCall.of(decoded.parser()));
  }

  private record Decoded(
      DecoderResult read,
      int words,
      int checkWords,
      int wordBits,
      Supplier<OptionalInt> reencodedErrors,
      ZxingCall<Payload> parser) {
    boolean isConfident() {
      int corrected = Objects.requireNonNullElse(read.getErrorsCorrected(), 0);
      return EccConfidence.ofDecoder(words, checkWords, wordBits, corrected).suffices()
          || reencodedErrors.get().stream()
              .anyMatch(wrong -> new EccConfidence(words, checkWords, wordBits, wrong).suffices());
    }
  }
}
