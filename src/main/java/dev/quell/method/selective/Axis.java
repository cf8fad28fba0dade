package dev.quell.method.selective;

import dev.quell.image.Grid;

/**
 * The direction of a pass. A diagonal is a column of the grid's array read with a stride one longer
 * or shorter: it runs out through the margin, whose NaN ends a segment, and in at the other side.
 */
enum Axis {
  ROWS,
  COLUMNS,
  FALLING,
  RISING;

  /** The distance in the grid's array from a sample to the next on its line. */
  int step(Grid grid) {
    return switch (this) {
      case ROWS -> 1;
      case COLUMNS -> grid.stride();
      case FALLING -> grid.stride() + 1;
      case RISING -> grid.stride() - 1;
    };
  }

  int lines(Grid grid) {
    return switch (this) {
      case ROWS -> grid.height();
      case COLUMNS -> grid.width();
      case FALLING, RISING -> step(grid);
    };
  }

  int length(Grid grid) {
    return this == ROWS ? grid.width() : (grid.height() * grid.stride() - 1) / step(grid) + 1;
  }
}
