package dev.quell.preview.render;

/** Something to show for a frame, read row by row in the frame's own stored orientation. */
@FunctionalInterface
interface Layer {
  /** Writes {@code count} pixels of row {@code y}, from column {@code x}, to the array's start. */
  void read(int x, int y, int[] pixels, int count);
}
