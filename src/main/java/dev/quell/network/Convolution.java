package dev.quell.network;

import static dev.quell.network.NetworkKernels.GROUP;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** A layer's weights, in the order in which {@link NetworkKernels#convolve} reads them. */
final class Convolution {
  /** Rounded up to whole groups. */
  final int outputs;

  final int inputs;

  /** The side of the kernel. */
  final int size;

  /** The taps that some output weighs, numbered by input channel, then row, then column. */
  final int[] taps;

  final float[][] weights;

  /** The two functions give an output's place in the file's biases, and a tap's in its weights. */
  private Convolution(
      Safetensors file,
      String name,
      int outputs,
      int inputs,
      int size,
      IntUnaryOperator biasAt,
      IntBinaryOperator weightAt) {
    float[] values = file.get(name + ".weight").values();
    float[] biases = file.get(name + ".bias").values();
    this.outputs = (outputs + GROUP - 1) / GROUP * GROUP;
    this.inputs = inputs;
    this.size = size;
    int[] used = new int[inputs * size * size];
    int count = 0;
    for (int tap = 0; tap < used.length; tap++) {
      int output = 0;
      while (output < outputs && values[weightAt.applyAsInt(output, tap)] == 0) {
        output++;
      }
      if (output < outputs) {
        used[count++] = tap;
      }
    }
    taps = Arrays.copyOf(used, count);
    weights = new float[this.outputs / GROUP][GROUP * (count + 1)];
    for (int output = 0; output < outputs; output++) {
      float[] group = weights[output / GROUP];
      for (int n = 0; n < count; n++) {
        group[GROUP * n + output % GROUP] = values[weightAt.applyAsInt(output, taps[n])];
      }
      group[GROUP * count + output % GROUP] = biases[biasAt.applyAsInt(output)];
    }
  }

  /** PyTorch's Conv2d. */
  static Convolution of(Safetensors file, String name) {
    List<Integer> shape = file.get(name + ".weight").shape();
    int taps = shape.get(1) * shape.get(2) * shape.get(2);
    return new Convolution(
        file,
        name,
        shape.get(0),
        shape.get(1),
        shape.get(2),
        output -> output,
        (output, tap) -> output * taps + tap);
  }

  /**
   * The part of a 2x2 ConvTranspose2d that makes even or odd rows, as a 1x1 layer. Each channel has
   * two outputs, for its even and its odd columns.
   */
  static Convolution transposed(Safetensors file, String name, int row) {
    List<Integer> shape = file.get(name + ".weight").shape();
    int channels = shape.get(1);
    return new Convolution(
        file,
        name,
        2 * channels,
        shape.get(0),
        1,
        output -> output / 2,
        (output, tap) -> 4 * (tap * channels + output / 2) + 2 * row + output % 2);
  }
}
