package dev.quell.method.temporal.state;

import java.util.List;

/** An estimate of a picture: for each plane, a view at each scale, from the largest. */
public record PictureEstimate(List<List<Estimate>> planes) {
  public Estimate at(int plane, int scale) {
    return planes.get(plane).get(scale);
  }

  public void copyTo(PictureEstimate target) {
    for (int plane = 0; plane < planes.size(); plane++) {
      for (int scale = 0; scale < planes.get(plane).size(); scale++) {
        Estimate view = at(plane, scale);
        view.plane().copyTo(target.at(plane, scale).plane());
        System.arraycopy(
            view.share().data,
            0,
            target.at(plane, scale).share().data,
            0,
            view.share().data.length);
      }
    }
  }
}
