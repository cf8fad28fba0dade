package dev.quell.method.temporal.refine;

import static dev.quell.method.temporal.refine.FilterDesign.CELL;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.network.Inference;
import dev.quell.network.RowCache;
import dev.quell.network.UNet;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One worker's run of a video network over rows of cells. The network draws no picture: it reads
 * the features of the {@link Signals}, and sets the gates of a {@link GuidedFilter}. Its twin in
 * PyTorch is tools/training/video.py.
 */
final class GuidedNetwork {
  /**
   * What the network reads of one frame.
   *
   * @param pictures 4:2:0 or gray: the shrunk picture, the noisy one, the unshrunk average, the
   *     last result and perhaps the next
   * @param variance the share of the noise that is left in luma's average
   */
  record Sources(List<Picture> pictures, PatchMap variance, float lumaUnit, float colourUnit) {}

  /** The features before those of the signals: brightness, the noise left, and the two units. */
  private static final int CONTEXT = 4;

  private final int reach;
  private final Signals luma;
  private final Signals colour;
  private final Inference inference;
  private final GuidedFilter lumaFilter;
  private final GuidedFilter colourFilter;
  private @Nullable Sources sources;

  /** For pictures of this shape. */
  GuidedNetwork(UNet net, FilterDesign design, Picture shape) {
    int columns = net.padded(FilterDesign.cellsIn(shape.luma().width()));
    int rows = net.padded(FilterDesign.cellsIn(shape.luma().height()));
    reach = design.reach();
    // A row of signals is read again when the network's answer for it comes.
    int kept = net.reach() + 2 * reach + 2;
    luma = new Signals(1, design.neighbours(), columns, rows, kept);
    colour = new Signals(shape.planeCount() - 1, design.neighbours(), columns, rows, kept);
    RowCache features = new RowCache(net.inputs(), columns, rows, 1, this::fillFeatures);
    inference = new Inference(net, features, 2 * reach + 1);
    RowCache outputs = inference.output();
    lumaFilter = new GuidedFilter(luma, luma, design.lumaSpacings(), outputs, 0);
    colourFilter =
        new GuidedFilter(colour, luma, design.colourSpacings(), outputs, lumaFilter.endGate());
  }

  /** Writes rows of cells {@code from} up to {@code to}, with each correction times a weight. */
  void run(Sources frame, float lumaWeight, float colourWeight, int from, int to, Picture result) {
    sources = frame;
    luma.start(frame.pictures(), frame.lumaUnit());
    colour.start(frame.pictures(), frame.colourUnit());
    inference.clear();
    lumaFilter.clear();
    colourFilter.clear();
    // The filters would ask for their first gates out of order, and some be computed twice.
    for (int y = from - reach; y < from + reach; y++) {
      inference.output().row(y);
    }
    List<Plane> lumaPlane = result.planes().subList(0, 1);
    List<Plane> colourPlanes = result.planes().subList(1, result.planeCount());
    for (int y = from; y < to; y++) {
      lumaFilter.write(y, lumaWeight, lumaPlane);
      colourFilter.write(y, colourWeight, colourPlanes);
    }
  }

  private void fillFeatures(int y, RowCache target, int at) {
    Sources frame = Objects.requireNonNull(sources);
    int stride = target.stride;
    luma.describe(y, target, at + CONTEXT * stride);
    colour.describe(y, target, at + (CONTEXT + luma.features()) * stride);

    float[] data = target.data;
    int shrunk = luma.rows.row(CELL * y + 1) + 1;
    float level = frame.lumaUnit() / 2 / 64;
    // The map's first row and column lie before the picture.
    PatchMap map = frame.variance();
    int variance = map.index(map.layers / 2, Math.min(y + 1, map.rows - 1), 1);
    int last = FilterDesign.cellsIn(frame.pictures().get(0).luma().width()) - 1;
    for (int x = 0; x < target.width; x++) {
      data[at + x] = luma.rows.data[shrunk + CELL * x] * level - 2;
      data[at + stride + x] = 2 * (float) Math.sqrt(map.data[variance + Math.min(x, last)]) - 1;
    }
    fillUnit(frame.lumaUnit(), target, at + 2 * stride);
    fillUnit(frame.colourUnit(), target, at + 3 * stride);
  }

  private static void fillUnit(float unit, RowCache target, int at) {
    Arrays.fill(target.data, at, at + target.width, (float) Math.log(unit) - 1.5f);
  }
}
