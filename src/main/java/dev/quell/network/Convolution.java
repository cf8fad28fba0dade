package dev.quell.network;

import static dev.quell.network.NetworkKernels.GROUP;

import dev.quell.network.Safetensors.Tensor;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** A layer's weights, in the order in which {@link NetworkKernels#convolve} reads them. */
final class Convolution {
  /** Rounded up to whole groups. */
  final int outputs;

  /** The side of the kernel. */
  final int size;

  final int taps;
  final float[] weights;

  /** The two functions give an output's place in the file's biases, and a tap's in its weights. */
  private Convolution(
      Safetensors file,
      String name,
      int outputs,
      int taps,
      IntUnaryOperator biasAt,
      IntBinaryOperator weightAt) {
    Tensor weight = file.get(name + ".weight");
    float[] biases = file.get(name + ".bias").values();
    this.outputs = (outputs + GROUP - 1) / GROUP * GROUP;
    this.taps = taps;
    size = weight.shape().get(2);
    weights = new float[this.outputs * (taps + 1)];
    for (int output = 0; output < outputs; output++) {
      int at = output / GROUP * GROUP * (taps + 1) + output % GROUP;
      weights[at] = biases[biasAt.applyAsInt(output)];
      for (int tap = 0; tap < taps; tap++) {
        weights[at + GROUP * (tap + 1)] = weight.values()[weightAt.applyAsInt(output, tap)];
      }
    }
  }

  /** PyTorch's Conv2d. Taps go by input channel, then row, then column. */
  static Convolution of(Safetensors file, String name) {
    Tensor weight = file.get(name + ".weight");
    int outputs = weight.shape().get(0);
    int taps = weight.values().length / outputs;
    return new Convolution(
        file, name, outputs, taps, output -> output, (output, tap) -> output * taps + tap);
  }

  /**
   * The part of a 2x2 ConvTranspose2d that makes even or odd rows. Each channel has two outputs,
   * for its even and its odd columns.
   */
  static Convolution transposed(Safetensors file, String name, int row) {
    Tensor weight = file.get(name + ".weight");
    int channels = weight.shape().get(1);
    return new Convolution(
        file,
        name,
        2 * channels,
        weight.shape().get(0),
        output -> output / 2,
        (output, tap) -> 4 * (tap * channels + output / 2) + 2 * row + output % 2);
  }
}
