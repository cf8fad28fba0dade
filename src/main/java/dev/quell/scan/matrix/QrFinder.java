package dev.quell.scan.matrix;

import com.google.zxing.DecodeHintType;
import com.google.zxing.ResultPoint;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.DetectorResult;
import com.google.zxing.common.PerspectiveTransform;
import com.google.zxing.multi.qrcode.detector.MultiDetector;
import com.google.zxing.qrcode.detector.Detector;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.ZxingCall;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the QR codes that ZXing detects: as it samples them, and then from a fitted grid. */
final class QrFinder {
  private static final Map<DecodeHintType, Boolean> EVERY_THIRD_ROW =
      Map.of(DecodeHintType.TRY_HARDER, true);

  /** How far the middles of the finder patterns and of the last alignment pattern lie inside. */
  private static final float FINDER = 3.5f;

  private static final float ALIGNMENT = 6.5f;

  private final GrayImage image;
  private final BitMatrix ink;
  private final boolean darkInk;

  QrFinder(GrayImage image, BitMatrix picture, boolean darkInk) {
    this.image = image;
    this.darkInk = darkInk;
    ink = picture.clone();
    if (!darkInk) {
      ink.flip();
    }
  }

  /** The code with the clearest finder patterns. */
  Optional<Code> readBest() {
    return ZxingCall.of(() -> new Detector(ink).detect(EVERY_THIRD_ROW)).flatMap(this::read);
  }

  /** Each three finder patterns that could be a code's. */
  List<DetectorResult> detectAll() {
    return ZxingCall.of(() -> List.of(new MultiDetector(ink).detectMulti(EVERY_THIRD_ROW)))
        .orElse(List.of());
  }

  Optional<Code> read(DetectorResult symbol) {
    SamplingGrid rough = gridOf(symbol.getPoints(), symbol.getBits().getHeight());
    return SymbolDecoder.qr(symbol.getBits())
        .map(text -> new Code(Symbology.QR_CODE, text, rough.outline()))
        .or(() -> rough.fitted().decode(Symbology.QR_CODE, darkInk, SymbolDecoder::qr));
  }

  /** From the bottom left, top left and top right finders, and any alignment pattern. */
  private SamplingGrid gridOf(ResultPoint[] points, int side) {
    boolean aligned = points.length > 3;
    float far = side - FINDER;
    float last = aligned ? side - ALIGNMENT : far;
    return SamplingGrid.of(
        image,
        side,
        side,
        PerspectiveTransform.quadrilateralToQuadrilateral(
            FINDER,
            FINDER,
            far,
            FINDER,
            last,
            last,
            FINDER,
            far,
            points[1].getX(),
            points[1].getY(),
            points[2].getX(),
            points[2].getY(),
            aligned ? points[3].getX() : points[0].getX() + points[2].getX() - points[1].getX(),
            aligned ? points[3].getY() : points[0].getY() + points[2].getY() - points[1].getY(),
            points[0].getX(),
            points[0].getY()));
  }
}
