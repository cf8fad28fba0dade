package dev.quell.preview.render;

/** What the canvas shows. */
public enum ViewMode {
  SPLIT,
  SIDE_BY_SIDE,
  REMOVED,
  REGIONS
}
