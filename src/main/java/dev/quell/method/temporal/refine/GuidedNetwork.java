package dev.quell.method.temporal.refine;

import static dev.quell.method.temporal.refine.FilterDesign.CELL;

import dev.quell.image.Picture;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.network.Inference;
import dev.quell.network.RowCache;
import dev.quell.network.UNet;
import java.util.ArrayList;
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
  record Sources(List<Alternative> pictures, PatchMap variance, float lumaUnit, float colourUnit) {}

  /** The features before those of the signals: brightness, the noise left, and the two units. */
  private static final int CONTEXT = 4;

  private final int reach;
  private final int lastColumn;
  private final Signals luma;
  private final Signals colour;
  private final Inference inference;
  private final List<GuidedFilter> filters = new ArrayList<>();
  private @Nullable Sources sources;

  /** For pictures of this shape. */
  GuidedNetwork(UNet net, FilterDesign design, Picture shape) {
    int columns = net.padded(FilterDesign.cellsIn(shape.luma().width()));
    int rows = net.padded(FilterDesign.cellsIn(shape.luma().height()));
    reach = design.reach();
    // A row of signals is read again when the network's answer for it comes.
    int kept = net.reach() + 3 * reach + 2;
    lastColumn = FilterDesign.cellsIn(shape.luma().width()) - 1;
    luma = new Signals(1, design.neighbours(), columns, rows, kept);
    colour =
        new Signals(
            shape.planeCount() - 1, design.neighbours(), columns / 2, rows / 2, kept / 2 + reach);
    List<RowCache> features =
        List.of(
            new RowCache(net.inputs(0), columns, rows, 1, this::fillFeatures),
            new RowCache(net.inputs(1), columns / 2, rows / 2, 1, colour::describe));
    inference = new Inference(net, features, 2 * reach + 1);
    addFilters(luma, design.lumaSpacings(), 0);
    addFilters(colour, design.colourSpacings(), 1);
  }

  /**
   * Writes a strip of colour's cells, and luma's beside them, with each correction times a weight.
   */
  void run(
      Sources frame, float lumaWeight, float colourWeight, Strips.Strip strip, Picture result) {
    sources = frame;
    luma.start(frame.pictures(), 0, frame.lumaUnit());
    colour.start(frame.pictures(), 1, frame.colourUnit());
    inference.clear();
    filters.forEach(GuidedFilter::clear);
    // Luma would run ahead, and the rows that colour's first gates need be computed twice.
    for (int y = 2 * strip.from - reach; y <= 2 * strip.from + reach; y++) {
      inference.output(1).row((y - 1) >> 1);
      inference.output(0).row(y);
    }
    for (int top = CELL * strip.from; strip.advance(); top += CELL) {
      for (int y = 2 * top; y < 2 * (top + CELL); y++) {
        filters.get(0).write(y, lumaWeight, result.luma());
      }
      for (int y = top; y < top + CELL; y++) {
        for (int p = 1; p < filters.size(); p++) {
          filters.get(p).write(y, colourWeight, result.plane(p));
        }
      }
    }
  }

  private void addFilters(Signals signals, List<Integer> spacings, int depth) {
    Guide guide = new Guide(luma, depth > 0, FilterDesign.sum(spacings));
    for (int p = 0; p < signals.planes; p++) {
      filters.add(new GuidedFilter(signals, p, guide, spacings, inference.output(depth)));
    }
  }

  private void fillFeatures(int y, RowCache target, int at) {
    Sources frame = Objects.requireNonNull(sources);
    int stride = target.stride;
    luma.describe(y, target, at + CONTEXT * stride);
    float[] data = target.data;
    int shrunk = luma.rows.row(CELL * y + 1) + stride;
    float level = frame.lumaUnit() / 2 / 64;
    // The map's first row and column lie before the picture.
    PatchMap map = frame.variance();
    int variance = map.index(map.layers / 2, Math.min(y + 1, map.rows - 1), 1);
    for (int x = 0; x < target.width; x++) {
      data[at + x] = luma.rows.data[shrunk + x] * level - 2;
      data[at + stride + x] =
          2 * (float) Math.sqrt(map.data[variance + Math.min(x, lastColumn)]) - 1;
    }
    fillUnit(frame.lumaUnit(), target, at + 2 * stride);
    fillUnit(frame.colourUnit(), target, at + 3 * stride);
  }

  private static void fillUnit(float unit, RowCache target, int at) {
    Arrays.fill(target.data, at, at + target.width, (float) Math.log(unit) - 1.5f);
  }
}
