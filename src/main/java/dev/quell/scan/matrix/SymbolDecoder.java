package dev.quell.scan.matrix;

import com.google.zxing.ReaderException;
import com.google.zxing.aztec.AztecDetectorResult;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.DecoderResult;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.decoder.Version;
import dev.quell.scan.core.EccConfidence;
import dev.quell.scan.core.ZxingCall;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** Turns the sampled modules of a 2D symbol into text, if its error correction proves it. */
final class SymbolDecoder {
  private SymbolDecoder() {}

  static Optional<String> qr(BitMatrix modules) {
    return confident(
        () -> {
          DecoderResult read = new com.google.zxing.qrcode.decoder.Decoder().decode(modules);
          Version version = Version.getProvisionalVersionForDimension(modules.getHeight());
          ErrorCorrectionLevel level = ErrorCorrectionLevel.valueOf(read.getECLevel());
          int checkWords = version.getECBlocksForLevel(level).getTotalECCodewords();
          return new Decoded(
              read, version.getTotalCodewords(), checkWords, Byte.SIZE, OptionalInt::empty);
        });
  }

  static Optional<String> dataMatrix(BitMatrix modules) {
    return confident(
        () -> {
          DecoderResult read = new com.google.zxing.datamatrix.decoder.Decoder().decode(modules);
          int words =
              com.google.zxing.datamatrix.decoder.Version.getVersionForDimensions(
                      modules.getHeight(), modules.getWidth())
                  .getTotalCodewords();
          byte[] data = read.getRawBytes();
          Supplier<OptionalInt> errors = () -> ReencodeCheck.dataMatrix(modules, data);
          return new Decoded(read, words, words - data.length, Byte.SIZE, errors);
        });
  }

  static Optional<String> aztec(AztecDetectorResult symbol) {
    return confident(() -> decodeAztec(symbol));
  }

  private static Decoded decodeAztec(AztecDetectorResult symbol) throws ReaderException {
    int layers = symbol.getNbLayers();
    int wordBits = layers <= 2 ? 6 : layers <= 8 ? 8 : layers <= 22 ? 10 : 12;
    int words = ((symbol.isCompact() ? 88 : 112) + 16 * layers) * layers / wordBits;
    DecoderResult read = new com.google.zxing.aztec.decoder.Decoder().decode(symbol);
    Supplier<OptionalInt> errors = () -> ReencodeCheck.aztec(symbol, wordBits);
    return new Decoded(read, words, words - symbol.getNbDatablocks(), wordBits, errors);
  }

  private static Optional<String> confident(ZxingCall<Decoded> attempt) {
    return ZxingCall.of(attempt)
        .filter(Decoded::isConfident)
        .map(decoded -> decoded.read().getText())
        .filter(text -> !text.isEmpty());
  }

  private record Decoded(
      DecoderResult read,
      int words,
      int checkWords,
      int wordBits,
      Supplier<OptionalInt> reencodedErrors) {
    boolean isConfident() {
      int corrected = Objects.requireNonNullElse(read.getErrorsCorrected(), 0);
      return EccConfidence.ofDecoder(words, checkWords, wordBits, corrected).suffices()
          || reencodedErrors.get().stream()
              .anyMatch(wrong -> new EccConfidence(words, checkWords, wordBits, wrong).suffices());
    }
  }
}
