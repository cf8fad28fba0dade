package dev.quell.noise;

import dev.quell.image.Plane;
import dev.quell.image.Raster;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;

/** Measures each plane of a picture at each scale that is large enough. */
final class PictureSurvey {
  /** A plane is halved for as long as its shorter side keeps this many samples. */
  private static final int SMALLEST_SIDE = 16;

  /** Luma's picture outweighs any noise at the smallest scale. */
  private static final int LUMA_SCALES = 3;

  /** Colour has no test for texture of its own, so luma's discount applies to this power. */
  private static final double TEXTURE_IN_COLOUR = 1.5;

  private final Workers workers;
  private final List<Reductions> reductions = new ArrayList<>();
  private final List<List<ScaleSurvey>> planes = new ArrayList<>();

  /** How often luma is halved to have colour's width. */
  private final int chromaShift;

  /** For pictures of a shape, looking at about {@code budget} samples of luma's largest scale. */
  PictureSurvey(List<? extends Raster> shape, int budget, Workers workers) {
    this.workers = workers;
    Raster last = shape.get(shape.size() - 1);
    chromaShift = Math.getExponent(1.5 * shape.get(0).width() / last.width());
    for (int p = 0; p < shape.size(); p++) {
      Raster plane = shape.get(p);
      int side = Math.min(plane.width(), plane.height());
      int most = p == 0 ? LUMA_SCALES : PlaneNoise.SCALES;
      List<ScaleSurvey> scales = new ArrayList<>();
      for (int n = 0; n == 0 || (n < most && side >> n >= SMALLEST_SIDE); n++) {
        int samples = budget / (p == 0 && n == 0 ? 1 : n == 0 ? 3 : 6);
        scales.add(new ScaleSurvey(plane.width() >> n, plane.height() >> n, samples, n, p > 0));
      }
      planes.add(scales);
      reductions.add(
          new Reductions(plane, PlaneNoise.SCALES - 1 + (p == 0 ? chromaShift : 0), workers));
    }
  }

  /** Keeps a sample of the next picture, or returns false if it repeats the last one. */
  boolean sample(List<? extends Raster> picture) {
    workers.forEach(
        planes.size(), (p, worker) -> planes.get(p).get(0).take(picture.get(p), workers));
    if (planes.get(0).get(0).tookRepeat()) {
      return false;
    }
    planes.forEach(scales -> scales.get(0).keep());
    return true;
  }

  Plane lumaSample() {
    return planes.get(0).get(0).latest();
  }

  /**
   * Measures the picture that was just sampled. The smaller scales need the whole picture, so they
   * are sampled only now, and compared with the last picture that was measured.
   */
  Measurement measure(List<? extends Raster> picture, NoiseProfile known) {
    workers.forEach(planes.size(), (p, worker) -> reductions.get(p).build(picture.get(p)));
    boolean coded = Blockiness.shows(lumaSample());
    workers.forEach(
        planes.size() * PlaneNoise.SCALES,
        (task, worker) -> measure(task % planes.size(), task / planes.size(), known, coded));
    // Where luma's flattest patches hold texture, so do colour's.
    float share = (float) Math.pow(planes.get(0).get(0).noiseShare(), TEXTURE_IN_COLOUR);
    for (int p = 1; p < planes.size(); p++) {
      for (int level = 0; level < PlaneNoise.LEVELS; level++) {
        planes.get(p).get(0).table().scale(level, share);
      }
    }
    return new Measurement(
        planes.stream().map(scales -> scales.stream().map(ScaleSurvey::table).toList()).toList(),
        planes.get(0).get(0).kind());
  }

  void reset() {
    planes.forEach(scales -> scales.forEach(ScaleSurvey::reset));
  }

  private void measure(int plane, int scale, NoiseProfile known, boolean coded) {
    if (scale < planes.get(plane).size()) {
      ScaleSurvey survey = planes.get(plane).get(scale);
      if (scale > 0) {
        survey.take(reductions.get(plane).at(scale), workers);
        survey.keep();
      }
      if (plane > 0) {
        survey.guideBy(reductions.get(0).at(scale + chromaShift), workers);
      }
      survey.measure(
          known.plane(Math.min(plane, known.planes().size() - 1)).variance(scale), coded);
    }
  }
}
