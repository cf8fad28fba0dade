package dev.quell.image;

/** The rows of a frame that were taken at one moment. */
public enum Field {
  WHOLE(0, 1),
  TOP(0, 2),
  BOTTOM(1, 2);

  private final int firstRow;
  private final int rowStep;

  Field(int firstRow, int rowStep) {
    this.firstRow = firstRow;
    this.rowStep = rowStep;
  }

  /** How many of a plane's rows belong to this field. */
  public int rows(int planeHeight) {
    return (planeHeight - firstRow + rowStep - 1) / rowStep;
  }

  /** The frame's row that holds one of this field's. */
  public int frameRow(int fieldRow) {
    return firstRow + rowStep * fieldRow;
  }

  /** A black picture for this field of a frame. */
  public Picture allocate(FrameFormat format) {
    Plane[] planes = new Plane[format.colorPlanes()];
    for (int p = 0; p < planes.length; p++) {
      planes[p] = new Plane(format.planeWidth(p), rows(format.planeHeight(p)));
    }
    return Picture.of(planes);
  }
}
