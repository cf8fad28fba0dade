package dev.quell.image;

import java.util.ArrayList;
import java.util.List;

/**
 * What a method works on: luma, alone or with two colour differences that may be subsampled. RGB
 * arrives rotated into that form, so plane 0 always shows the scene.
 */
public record Picture(List<Plane> planes) {
  public Picture {
    planes = List.copyOf(planes);
  }

  public static Picture of(Plane... planes) {
    return new Picture(List.of(planes));
  }

  /** A black picture for the colour planes of a format. */
  public static Picture allocate(FrameFormat format) {
    List<Plane> planes = new ArrayList<>();
    for (int p = 0; p < format.colorPlanes(); p++) {
      planes.add(new Plane(format.planeWidth(p), format.planeHeight(p)));
    }
    return new Picture(planes);
  }

  /** A black picture with planes of these sizes. */
  public static Picture like(List<? extends Raster> shape) {
    return new Picture(shape.stream().map(p -> new Plane(p.width(), p.height())).toList());
  }

  public Plane plane(int index) {
    return planes.get(index);
  }

  public Plane luma() {
    return planes.get(0);
  }

  public int planeCount() {
    return planes.size();
  }

  /** A black picture of the same shape. */
  public Picture blank() {
    return like(planes);
  }

  public void copyTo(Picture target) {
    for (int p = 0; p < planes.size(); p++) {
      plane(p).copyTo(target.plane(p));
    }
  }
}
