package dev.quell.network;

import java.util.ArrayList;
import java.util.List;

/**
 * A U-Net's weights, as tools/training/unet.py saves them; its shape follows from their names.
 *
 * <p>A linear stem leads into the first level, and a linear head out of it. The next may have its
 * own pair, for inputs and outputs of half the size. Each level has residual layers, x + max(0,
 * conv(x)), before and after it visits the level below. That visit halves the size with a 2x2
 * layer, doubles it again with another, and is added in the same way.
 */
public final class UNet {
  /** The layers at one size. The last level has no way down or up. */
  record Level(
      List<Convolution> before,
      List<Convolution> down,
      List<Convolution> up,
      List<Convolution> after) {}

  final List<Convolution> stems;
  final List<Convolution> heads;
  final List<Level> levels = new ArrayList<>();

  public UNet(Safetensors file) {
    stems = layers(file, "stems.");
    heads = layers(file, "heads.");
    String name = "body.";
    for (; file.has(name + "down.weight"); name += "below.") {
      levels.add(
          new Level(
              layers(file, name + "before."),
              List.of(Convolution.of(file, name + "down")),
              List.of(
                  Convolution.transposed(file, name + "up", 0),
                  Convolution.transposed(file, name + "up", 1)),
              layers(file, name + "after.")));
    }
    levels.add(
        new Level(
            layers(file, name + "before."), List.of(), List.of(), layers(file, name + "after.")));
  }

  /** How many channels a level's stem reads. */
  public int inputs(int depth) {
    return stems.get(depth).inputs;
  }

  /** Rounds a width or height up to one that every level can halve. */
  public int padded(int length) {
    int multiple = 1 << (levels.size() - 1);
    return (length + multiple - 1) / multiple * multiple;
  }

  /**
   * How many rows to give each worker. Every strip computes its neighbours' rim again, so there are
   * no more strips than workers. The result is the same wherever they are cut.
   */
  public int stripRows(int height, int threads) {
    return Math.max(reach() / 2 + 1, (height + threads - 1) / threads);
  }

  /** How many rows of input an output row can depend on, on either side. */
  public int reach() {
    return stems.get(0).size / 2 + reach(0) + heads.get(0).size / 2;
  }

  /** The same for a level with all below it, in its own rows. */
  int reach(int depth) {
    Level level = levels.get(depth);
    int below = level.down().isEmpty() ? 0 : 2 * reach(depth + 1) + 1;
    return reach(level.before()) + below + reach(level.after());
  }

  private static int reach(List<Convolution> layers) {
    return layers.stream().mapToInt(layer -> layer.size / 2).sum();
  }

  private static List<Convolution> layers(Safetensors file, String prefix) {
    List<Convolution> layers = new ArrayList<>();
    while (file.has(prefix + layers.size() + ".weight")) {
      layers.add(Convolution.of(file, prefix + layers.size()));
    }
    return layers;
  }
}
