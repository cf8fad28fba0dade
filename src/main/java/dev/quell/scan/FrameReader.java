package dev.quell.scan;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.common.BitMatrix;
import dev.quell.scan.ScanScale.Retouch;
import dev.quell.scan.core.Findings;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.SimilarityTransform;
import dev.quell.scan.core.StructureTensor;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.Thresholder;
import dev.quell.scan.core.ZxingCall;
import dev.quell.scan.linear.BarReader;
import dev.quell.scan.linear.PlainBarReader;
import dev.quell.scan.matrix.MatrixReader;
import java.util.Optional;
import java.util.Set;

/** Runs the 1D and 2D readers on a frame at one scale. It keeps buffers, but no state. */
final class FrameReader {
  /** The most pixels that a zoom takes from a video frame, and from a still. */
  private static final int VIDEO_ZOOM = 320 * 240;

  private static final int STILL_ZOOM = 1280 * 960;

  private final GrayImage filtered = new GrayImage();
  private final GrayImage scaled = new GrayImage();
  private final StructureTensor cells = new StructureTensor();
  private final Thresholder thresholder = new Thresholder();
  private final MatrixReader matrices;
  private final BarReader bars;
  private final PlainBarReader plainBars;

  FrameReader(Set<Symbology> formats) {
    matrices = new MatrixReader(formats);
    bars = new BarReader(formats);
    plainBars = new PlainBarReader(formats);
  }

  /**
   * Reads a frame at one scale.
   *
   * @param plainly whether ZXing's own readers are given the picture too
   */
  void read(GrayImage frame, ScanScale scale, boolean plainly, Findings found) {
    GrayImage image = frame;
    if (scale.shrink() > 1) {
      scaled.shrink(image, scale.shrink());
      image = scaled;
    }
    image = retouched(image, scale.retouch());
    if (scale.shrink() == ScanScale.ZOOM) {
      zoom(image, found.still() ? STILL_ZOOM : VIDEO_ZOOM);
      image = scaled;
    }
    // Scan lines have sub-pixel edges and their own filters, so they need no zoom or retouch.
    boolean withBars = scale.shrink() != ScanScale.ZOOM && scale.retouch() == Retouch.NONE;
    if (withBars || scale.denoised()) {
      cells.measure(image);
    }
    if (withBars) {
      bars.read(image, cells, scale.denoised(), found);
    }
    if (scale.denoised()) {
      matrices.read(image, thresholder.stretched(image, cells), false, found);
      return;
    }
    BinaryBitmap picture = thresholder.plain(image);
    Optional<BitMatrix> dark = ZxingCall.of(picture::getBlackMatrix);
    if (dark.isPresent()) {
      matrices.read(image, dark.get(), plainly, found);
    }
    if (plainly) {
      plainBars.read(image, picture, found);
    }
  }

  private GrayImage retouched(GrayImage image, Retouch retouch) {
    if (retouch == Retouch.SHARPEN || retouch == Retouch.SMOOTH) {
      filtered.filter(image, retouch == Retouch.SHARPEN ? -0.3f : 0.25f);
    } else if (retouch != Retouch.NONE) {
      filtered.grow(image, retouch == Retouch.GROW_DARK);
    }
    return retouch == Retouch.NONE ? image : filtered;
  }

  /** Enlarges the window with the most edge energy twice, found with a summed-area table. */
  private void zoom(GrayImage image, int mostPixels) {
    int height = Math.min(image.height(), (int) Math.sqrt(mostPixels));
    int width = Math.min(image.width(), mostPixels / height);
    cells.measure(image);
    int columns = cells.columns() + 1;
    double[] sums = new double[columns * (cells.rows() + 1)];
    for (int y = 0; y < cells.rows(); y++) {
      double row = 0;
      for (int x = 0; x < cells.columns(); x++) {
        row += cells.energy(cells.index(x, y));
        sums[(y + 1) * columns + x + 1] = sums[y * columns + x + 1] + row;
      }
    }
    int across = width / StructureTensor.SIDE;
    int down = height / StructureTensor.SIDE;
    double most = -1;
    SimilarityTransform best = SimilarityTransform.SAME;
    for (int y = 0; y * StructureTensor.SIDE + height <= image.height(); y++) {
      for (int x = 0; x * StructureTensor.SIDE + width <= image.width(); x++) {
        double energy = 0;
        // Nested windows favour the middle, which leaves a code its quiet zone.
        for (int inset = 0; 2 * inset < Math.min(across, down); inset += 1 + down / 8) {
          int top = (y + inset) * columns + x;
          int bottom = (y + down - inset) * columns + x;
          energy += sums[bottom + across - inset] - sums[bottom + inset];
          energy -= sums[top + across - inset] - sums[top + inset];
        }
        if (energy > most) {
          most = energy;
          best =
              SimilarityTransform.scaled(x * StructureTensor.SIDE, y * StructureTensor.SIDE, 0.5);
        }
      }
    }
    scaled.warp(image, best, 2 * width, 2 * height);
  }
}
