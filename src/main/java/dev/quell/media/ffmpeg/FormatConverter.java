package dev.quell.media.ffmpeg;

import dev.quell.image.ColorModel;
import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.media.model.Orientation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Brings frames to the one size, layout and orientation that an output has, and says once what is
 * lost by that. Frames that already fit pass through, with no native code loaded.
 */
public final class FormatConverter implements AutoCloseable {
  /** Shapes this close are the same picture at another resolution. */
  private static final double ASPECT_TOLERANCE = 0.03;

  private final PictureShape target;
  private final Orientation turn;
  private final Consumer<String> notices;
  private final Set<String> noticed = new HashSet<>();
  private final Map<String, FramePool> pools = new HashMap<>();
  private @Nullable SwScaler scaler;

  public FormatConverter(PictureShape target, Orientation turn, Consumer<String> notices) {
    this.target = target;
    this.turn = turn;
    this.notices = notices;
  }

  /** The frame in the target's format, which the caller releases. */
  public Frame apply(Frame frame, PictureShape shape) {
    noticeLosses(frame, shape.turned(turn).format());
    noticeSwitches(shape.turned(turn));
    Frame current = frame.retain();
    if (!turn.equals(Orientation.UPRIGHT)) {
      FrameFormat upright = turn.apply(shape.format());
      FrameFormat turnable = upright.withSize(shape.format().width(), shape.format().height());
      current = convert(current, shape, shape.in(turnable), "unturned");
      Frame turned = acquire("turned", upright, current);
      turn.apply(current, turned);
      turned.setFieldOrder(FieldOrder.PROGRESSIVE);
      current.release();
      current = turned;
    }
    PictureShape from = shape.turned(turn);
    FrameFormat fitted = fitted(from, current.fieldOrder());
    current =
        convert(
            current,
            from,
            new PictureShape(fitted, target.colors(), target.pixelAspect()),
            "fitted");
    return fitted.equals(target.format()) ? current : centred(current);
  }

  @Override
  public void close() {
    if (scaler != null) {
      scaler.close();
      scaler = null;
    }
  }

  /** The largest size within the target's that keeps a picture's proportions. */
  private FrameFormat fitted(PictureShape from, FieldOrder order) {
    FrameFormat full = target.format();
    double ratio = from.displayAspect() / target.displayAspect();
    if (Math.abs(ratio - 1) < ASPECT_TOLERANCE) {
      return full;
    }
    // Each field needs whole rows of chroma.
    int rows = order == FieldOrder.PROGRESSIVE ? ~1 : ~3;
    return ratio < 1
        ? full.withSize(Math.max(1, (int) (full.width() * ratio) & ~1), full.height())
        : full.withSize(full.width(), Math.max(1, (int) (full.height() / ratio) & rows));
  }

  /** Takes over the frame and gives one in the new shape. */
  private Frame convert(Frame frame, PictureShape from, PictureShape to, String step) {
    FrameFormat format = from.format();
    boolean sameMeaning =
        format.model() == to.format().model()
            && from.fullRange() == to.fullRange()
            && (format.model() != ColorModel.YUV || from.colors().matrix() == to.colors().matrix());
    if (sameMeaning && format.equals(to.format())) {
      return frame;
    }
    boolean grayToRgb = format.model() == ColorModel.GRAY && to.format().model() == ColorModel.RGB;
    if ((sameMeaning || grayToRgb)
        && from.fullRange()
        && format.model() != ColorModel.YUV
        && sameSize(format, to.format())) {
      return withDepth(frame, to.format(), step);
    }
    Frame whole =
        format.isFloat() ? withDepth(frame, sixteenBits(format), step + " from float") : frame;
    Frame scaled =
        acquire(step, to.format().isFloat() ? sixteenBits(to.format()) : to.format(), whole);
    if (scaler == null) {
      Av.load();
      scaler = new SwScaler();
    }
    scaler.convert(whole, from.colors(), scaled, to.colors());
    whole.release();
    return to.format().isFloat() ? withDepth(scaled, to.format(), step + " to float") : scaled;
  }

  /** Rescales full-range samples with exact rounding. Gray may become RGB; new alpha is opaque. */
  private Frame withDepth(Frame frame, FrameFormat format, String step) {
    Frame result = acquire(step, format, frame);
    float[] row = new float[format.width()];
    for (int p = 0; p < format.planes(); p++) {
      Arrays.fill(row, 255);
      int colors = frame.format().colorPlanes();
      int from = p < format.colorPlanes() ? Math.min(p, colors - 1) : colors;
      for (int y = 0; y < format.height(); y++) {
        if (from < frame.format().planes()) {
          frame.samples(from).read(y * row.length, row, 0, row.length);
        }
        result.samples(p).write(y * row.length, row, 0, row.length);
      }
    }
    frame.release();
    return result;
  }

  /** Takes over a frame that is smaller than the target, and surrounds it with black. */
  private Frame centred(Frame inner) {
    FrameFormat format = target.format();
    Frame result = acquire("centred", format, inner);
    for (int p = 0; p < format.planes(); p++) {
      int width = format.planeWidth(p);
      int innerWidth = inner.format().planeWidth(p);
      int innerHeight = inner.format().planeHeight(p);
      // Margins in fours keep chroma samples and pairs of fields whole.
      int left = (format.width() - inner.format().width()) / 2 & ~3;
      int top = (format.height() - inner.format().height()) / 2 & ~3;
      left >>= width < format.width() ? format.chromaShiftX() : 0;
      top >>= format.planeHeight(p) < format.height() ? format.chromaShiftY() : 0;
      float[] row = new float[width];
      for (int y = 0; y < format.planeHeight(p); y++) {
        Arrays.fill(row, black(p));
        if (y >= top && y < top + innerHeight) {
          inner.samples(p).read((y - top) * innerWidth, row, left, innerWidth);
        }
        result.samples(p).write(y * width, row, 0, width);
      }
    }
    inner.release();
    return result;
  }

  private float black(int plane) {
    FrameFormat format = target.format();
    boolean chroma = format.model() == ColorModel.YUV && (plane == 1 || plane == 2);
    int level = chroma ? 128 : plane == 0 && !target.fullRange() ? 16 : 0;
    return level == 0 ? 0 : (level << (format.bits() - 8)) * format.quantum();
  }

  private Frame acquire(String step, FrameFormat format, Frame like) {
    Frame frame = pools.computeIfAbsent(step, unused -> new FramePool()).acquire(format);
    frame.setFieldOrder(like.fieldOrder());
    return frame;
  }

  private void noticeLosses(Frame frame, FrameFormat from) {
    FrameFormat to = target.format();
    if (!turn.equals(Orientation.UPRIGHT) && noticed.add("turn")) {
      notices.accept("the picture is turned upright, in place of an orientation tag");
    }
    if (!sameSize(from, to) && noticed.add("size")) {
      notices.accept(
          "the size changes to %sx%s; such frames are scaled to fit %sx%s"
              .formatted(from.width(), from.height(), to.width(), to.height()));
    }
    if (to.bits() < from.bits() && noticed.add("depth")) {
      String depth = from.isFloat() ? "float" : from.bits() + "-bit";
      notices.accept(depth + " samples are reduced to " + to.bits() + " bits");
    }
    boolean coarser =
        to.chromaShiftX() > from.chromaShiftX() || to.chromaShiftY() > from.chromaShiftY();
    if (coarser && from.model() != ColorModel.GRAY && noticed.add("chroma")) {
      notices.accept("colour is stored at a lower resolution than the input's");
    }
    if (from.alpha() && !to.alpha() && !noticed.contains("alpha") && !isOpaque(frame)) {
      noticed.add("alpha");
      notices.accept("transparency is dropped");
    }
  }

  /** An output has one aspect and one kind of colour: those of its first frame. */
  private void noticeSwitches(PictureShape from) {
    String advice = "; to keep each part as it is, clean it apart with --start and --duration";
    if (sameSize(from.format(), target.format())
        && Math.abs(from.displayAspect() / target.displayAspect() - 1) >= ASPECT_TOLERANCE
        && noticed.add("aspect")) {
      notices.accept("the aspect changes midway, so such frames get black bars" + advice);
    }
    if (from.colors().contradicts(target.colors()) && noticed.add("tags")) {
      notices.accept("the colour space changes midway, and such frames will look wrong" + advice);
    }
    if (from.format().model() != ColorModel.GRAY
        && target.format().model() == ColorModel.GRAY
        && noticed.add("gray")) {
      notices.accept("colour frames are stored as gray");
    }
  }

  private static boolean isOpaque(Frame frame) {
    FrameFormat format = frame.format();
    float[] row = new float[format.width()];
    for (int y = 0; y < format.height(); y++) {
      frame.samples(format.colorPlanes()).read(y * row.length, row, 0, row.length);
      for (float alpha : row) {
        if (alpha < 254.5f) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean sameSize(FrameFormat a, FrameFormat b) {
    return a.width() == b.width() && a.height() == b.height();
  }

  private static FrameFormat sixteenBits(FrameFormat format) {
    return new FrameFormat(
        format.width(), format.height(), format.model(), 0, 0, 16, format.alpha());
  }
}
