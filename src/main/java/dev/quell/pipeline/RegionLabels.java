package dev.quell.pipeline;

/**
 * Which region each luma sample is in. It reads the denoiser's own buffers, so it holds only on the
 * thread that was handed the frame, and only until that thread hands the frame on.
 */
public interface RegionLabels {
  /** Writes one label for each luma sample, row by row. */
  void copyTo(int[] labels);
}
