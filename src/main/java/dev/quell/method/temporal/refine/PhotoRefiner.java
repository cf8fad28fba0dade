package dev.quell.method.temporal.refine;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.network.Inference;
import dev.quell.network.RowCache;
import dev.quell.network.UNet;
import dev.quell.noise.NoiseProfile;
import dev.quell.support.Workers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs the network for photographs, whose twin in PyTorch is tools/training/photo.py.
 *
 * <p>It works on cells of 2x2 samples of three planes. For each it gives a correction c to every
 * sample and a gate g for every plane, and the result is noisy + unit · c + g · (shrunk − noisy),
 * where the unit is luma's σ + 1. It errs differently on a mirrored or turned picture, so a mean
 * over orientations is better than any one.
 */
final class PhotoRefiner {
  private static final int PLANES = 3;

  /** The samples of a cell in one plane. */
  private static final int CELL = 4;

  // Where each kind of feature starts among the channels.
  private static final int DETAIL = 0;
  private static final int ACROSS = DETAIL + PLANES * CELL;
  private static final int DOWN = ACROSS + PLANES;
  private static final int LEVEL = DOWN + PLANES;
  private static final int NOISE = LEVEL + 1;
  private static final int CHANGE = NOISE + 1;

  /** Where the gates start among the outputs. */
  private static final int GATES = PLANES * CELL;

  private final UNet net;
  private final Workers workers;

  PhotoRefiner(UNet net, Workers workers) {
    this.net = net;
    this.workers = workers;
  }

  /** Moves the shrunk picture by a weight towards the mean over 1 to 8 orientations. */
  void refine(
      Refiner.Filtered frame,
      NoiseProfile noise,
      int orientations,
      float lumaWeight,
      float colourWeight) {
    Picture shrunk = frame.shrunk();
    Picture noisy = frame.input().picture();
    Picture sum = new Picture(Collections.nCopies(noisy.planeCount(), noisy.luma())).blank();
    float unit = noise.plane(0).sigma() + 1;
    for (int orientation = 0; orientation < orientations; orientation++) {
      new Pass(noisy, shrunk, unit, orientation).addTo(sum);
    }
    workers.forEach(
        shrunk.planeCount(),
        (p, worker) -> {
          float weight = p == 0 ? lumaWeight : colourWeight;
          Resizing.mix(sum.plane(p), weight / orientations, shrunk.plane(p), 1 - weight);
        });
  }

  /**
   * Where the samples of a turned or mirrored plane lie. Subsampled colour is repeated to luma's
   * size.
   */
  private static final class SampleOrder {
    final int[] columns;
    final int[] rows;

    SampleOrder(Plane plane, Plane luma, int number) {
      // The second orientation is as unlike the first as can be: mirrored both ways, and
      // transposed.
      int flips = number % 2 == 0 ? number / 2 : 3 - number / 2;
      int[] across = offsets(plane.width(), luma.width(), 1, (flips & 1) != 0);
      int[] down = offsets(plane.height(), luma.height(), plane.width(), (flips & 2) != 0);
      columns = number % 2 == 0 ? across : down;
      rows = number % 2 == 0 ? down : across;
    }

    /** The last column and row are repeated into the padding. */
    int index(int x, int y) {
      return columns[Math.min(x, columns.length - 1)] + rows[Math.min(y, rows.length - 1)];
    }

    float cellMean(float[] samples, int x, int y) {
      return (samples[index(2 * x, 2 * y)]
              + samples[index(2 * x + 1, 2 * y)]
              + samples[index(2 * x, 2 * y + 1)]
              + samples[index(2 * x + 1, 2 * y + 1)])
          / CELL;
    }

    private static int[] offsets(int length, int count, int step, boolean mirrored) {
      int[] starts = Resizing.starts(length, count);
      return IntStream.range(0, count)
          .map(n -> step * starts[mirrored ? count - 1 - n : n])
          .toArray();
    }
  }

  /** The picture in one orientation. Its loops are a thirtieth of the work, and so are plain. */
  private final class Pass {
    private final Picture noisy;
    private final Picture shrunk;
    private final float unit;

    private final List<SampleOrder> planes;
    private final SampleOrder luma;

    Pass(Picture noisy, Picture shrunk, float unit, int orientation) {
      this.noisy = noisy;
      this.shrunk = shrunk;
      this.unit = unit;
      planes =
          noisy.planes().stream().map(p -> new SampleOrder(p, noisy.luma(), orientation)).toList();
      luma = planes.get(0);
    }

    void addTo(Picture sum) {
      int width = net.padded((luma.columns.length + 1) / 2);
      int height = net.padded((luma.rows.length + 1) / 2);
      workers.forBands(
          (luma.rows.length + 1) / 2,
          net.stripRows(height, workers.threads()),
          (from, to, worker) -> {
            RowCache features = new RowCache(net.inputs(0), width, height, 3, this::fillFeatures);
            RowCache outputs = new Inference(net, List.of(features), 1).output(0);
            for (int y = 2 * from; y < Math.min(2 * to, luma.rows.length); y++) {
              addRow(outputs, y, sum);
            }
          });
    }

    /** A gray picture leaves the features of colour at zero. */
    private void fillFeatures(int y, RowCache features, int at) {
      float[] out = features.data;
      int stride = features.stride;
      for (int p = 0; p < noisy.planeCount(); p++) {
        SampleOrder plane = planes.get(p);
        float[] samples = noisy.plane(p).data();
        float[] guide = shrunk.plane(p).data();
        for (int x = 0; x < features.width; x++) {
          float mean = plane.cellMean(samples, x, y);
          for (int k = 0; k < CELL; k++) {
            int i = plane.index(2 * x + k % 2, 2 * y + k / 2);
            out[at + (DETAIL + CELL * p + k) * stride + x] = (samples[i] - mean) / (2 * unit);
            out[at + (CHANGE + CELL * p + k) * stride + x] = (guide[i] - samples[i]) / unit;
          }
          float right = plane.cellMean(samples, Math.min(x + 1, features.width - 1), y);
          float below = plane.cellMean(samples, x, Math.min(y + 1, features.height - 1));
          out[at + (ACROSS + p) * stride + x] = (right - mean) / (2 * unit);
          out[at + (DOWN + p) * stride + x] = (below - mean) / (2 * unit);
          if (p == 0) {
            out[at + LEVEL * stride + x] = mean / 64 - 2;
          }
        }
      }
      int noise = at + NOISE * stride;
      Arrays.fill(out, noise, noise + features.width, (float) Math.log(unit) - 2);
    }

    private void addRow(RowCache outputs, int y, Picture sum) {
      int at = outputs.row(y / 2);
      for (int p = 0; p < sum.planeCount(); p++) {
        SampleOrder plane = planes.get(p);
        float[] samples = noisy.plane(p).data();
        float[] guide = shrunk.plane(p).data();
        float[] target = sum.plane(p).data();
        for (int x = 0; x < luma.columns.length; x++) {
          int channel = CELL * p + 2 * (y % 2) + x % 2;
          float correction = outputs.data[at + channel * outputs.stride + x / 2];
          float gate = outputs.data[at + (GATES + p) * outputs.stride + x / 2];
          int i = plane.index(x, y);
          target[luma.index(x, y)] +=
              samples[i] + unit * correction + gate * (guide[i] - samples[i]);
        }
      }
    }
  }
}
