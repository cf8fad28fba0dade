package dev.quell.scan;

import dev.quell.scan.core.Findings;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.SimilarityTransform;
import dev.quell.scan.core.StructureTensor;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.Thresholder;
import dev.quell.scan.linear.BarReader;
import dev.quell.scan.matrix.MatrixReader;
import java.util.Set;

/** Takes looks at frames. It holds the buffers, and remembers nothing. */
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

  FrameReader(Set<Symbology> formats) {
    matrices = new MatrixReader(formats);
    bars = new BarReader(formats);
  }

  void read(GrayImage frame, ScanScale look, Findings found) {
    GrayImage view = frame;
    if (look.side() != 0) {
      filtered.filter(view, look.side());
      view = filtered;
    }
    if (look.shrink() == ScanScale.ZOOM) {
      zoom(view, found.still() ? STILL_ZOOM : VIDEO_ZOOM);
      view = scaled;
    } else if (look.shrink() > 1) {
      scaled.shrink(view, look.shrink());
      view = scaled;
    }
    cells.measure(view);
    matrices.read(
        view,
        look.denoised() ? thresholder.stretched(view, cells) : thresholder.plain(view),
        found);
    // Scan lines find edges between pixels, and filter for themselves.
    if (look.shrink() != ScanScale.ZOOM && look.side() == 0) {
      bars.read(view, cells, look.denoised(), found);
    }
  }

  /** Doubles the window that has the most edge energy, searching by whole cells. */
  private void zoom(GrayImage view, int mostPixels) {
    int height = Math.min(view.height(), (int) Math.sqrt(mostPixels));
    int width = Math.min(view.width(), mostPixels / height);
    cells.measure(view);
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
    for (int y = 0; y * StructureTensor.SIDE + height <= view.height(); y++) {
      for (int x = 0; x * StructureTensor.SIDE + width <= view.width(); x++) {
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
    scaled.cut(view, best, 2 * width, 2 * height);
  }
}
