package dev.quell.method;

import dev.quell.image.Picture;

/** One stream's denoiser, with whatever it remembers of earlier pictures. */
public interface PictureDenoiser {
  /**
   * Writes every sample of {@code clean}, which it must not keep, or else of the input's clean
   * bytes. It leaves the noisy picture as it is.
   */
  Outcome denoise(Input input, Picture clean);

  /** Forgets earlier pictures, but keeps its buffers: the next result is that of a new denoiser. */
  void reset();

  /** How many later pictures it wants to see in {@link Input#upcoming()}. */
  default int lookAhead() {
    return 0;
  }

  /** Whether its last result has gradients so smooth that plain rounding would show bands. */
  default boolean needsDither() {
    return false;
  }

  /** Whether its last result went to {@link Input#bytes()}, if there were any, not the picture. */
  default boolean wroteBytes() {
    return false;
  }

  /** Writes the region of each luma sample of the last picture, or returns false if it has none. */
  default boolean copyRegionLabels(int[] labels) {
    return false;
  }
}
