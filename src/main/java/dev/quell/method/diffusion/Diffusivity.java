package dev.quell.method.diffusion;

import dev.quell.image.Border;
import dev.quell.image.Plane;
import dev.quell.solver.Conductances;
import dev.quell.support.Workers;
import java.util.Arrays;

/** A model's diffusivity on the links between pixels, by the compact stencil of section 2.3. */
final class Diffusivity {
  private static final int BAND_ROWS = 32;

  private final Model model;
  final int width;
  final int height;
  private final Workers workers;
  private final DiffusivityKernels kernels = DiffusivityKernels.best();
  private final Conductances links;

  /** For each worker, a band of the picture with a border of one sample all round. */
  private final float[][] bands;

  private final float[][] rows;

  Diffusivity(Model model, int width, int height, Workers workers) {
    this.model = model;
    this.width = width;
    this.height = height;
    this.workers = workers;
    links = Conductances.allocate(width, height);
    bands = new float[workers.threads()][(Math.min(height, BAND_ROWS) + 2) * (width + 2)];
    rows = new float[workers.threads()][width + 2];
  }

  /** The diffusivities of a picture, valid until the next call. */
  Conductances of(Plane picture, double edgeThreshold) {
    float gain = (float) (1 / (edgeThreshold * edgeThreshold));
    workers.forBands(
        height, BAND_ROWS, (from, to, worker) -> fillBand(picture.data(), gain, from, to, worker));
    return links;
  }

  private void fillBand(float[] picture, float gain, int from, int to, int worker) {
    float[] band = bands[worker];
    float[] east = links.east().data();
    float[] south = links.south().data();
    int stride = width + 2;
    for (int y = from - 1; y <= to; y++) {
      loadRow(picture, Border.clamp(y, height), rows[worker], band, (y - from + 1) * stride + 1);
    }
    for (int y = from; y < to; y++) {
      int at = (y - from + 1) * stride + 1;
      kernels.peronaMalik(band, at, 1, stride, gain, east, y * width, width);
      kernels.peronaMalik(band, at, stride, 1, gain, south, y * width, width);
      if (model == Model.TOTAL_VARIATION) {
        kernels.root(east, y * width, width);
        kernels.root(south, y * width, width);
      }
      east[(y + 1) * width - 1] = 0;
    }
    if (to == height) {
      Arrays.fill(south, (height - 1) * width, height * width, 0);
    }
  }

  /** Only Perona-Malik needs Catté's blur to be well posed. */
  private void loadRow(float[] picture, int y, float[] row, float[] band, int to) {
    if (model == Model.PERONA_MALIK) {
      int above = Border.clamp(y - 1, height) * width;
      int below = Border.clamp(y + 1, height) * width;
      kernels.blur(picture, above, y * width, below, row, 1, width);
      repeatEnds(row, 1);
      kernels.blur(row, 0, 1, 2, band, to, width);
    } else {
      System.arraycopy(picture, y * width, band, to, width);
    }
    repeatEnds(band, to);
  }

  private void repeatEnds(float[] row, int from) {
    row[from - 1] = row[from];
    row[from + width] = row[from + width - 1];
  }
}
