package dev.quell.method.temporal.refine;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.motion.MotionField;
import dev.quell.motion.Warp;
import dev.quell.network.UNet;
import dev.quell.noise.NoiseProfile;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Runs a recurrent network over one stream. It moves the last result, and the next frame, along the
 * filter's own motion, and gives the network colour at half of luma's size, whatever the layout.
 */
final class VideoRefiner {
  private static final int WARP_SPACING = 16;
  private static final int BAND_ROWS = 32;

  private final UNet net;
  private final boolean looksAhead;
  private final Workers workers;
  private final Warp warp;
  private final int rows;
  private final List<GuidedNetwork> networks;
  private final List<MotionField> fields;
  private final Picture result;

  /** The moved past and, if it looks ahead, future. */
  private final List<Picture> moved;

  /** Room for the shrunk, noisy, averaged and next pictures' colour, unless it is 4:2:0 already. */
  private final List<Picture> resized;

  VideoRefiner(UNet net, FilterDesign design, Picture shape, Workers workers) {
    this.net = net;
    looksAhead = design.neighbours() > 1;
    this.workers = workers;
    warp = new Warp(workers);
    Plane luma = shape.luma();
    rows = FilterDesign.cellsIn(luma.height());
    networks =
        Stream.generate(() -> new GuidedNetwork(net, design, shape))
            .limit(Math.min(workers.threads(), rows / net.reach() + 1))
            .toList();
    Plane half = new Plane((luma.width() + 1) / 2, (luma.height() + 1) / 2);
    result = new Picture(List.of(luma, half, half).subList(0, shape.planeCount())).blank();
    fields =
        result.planes().stream()
            .map(p -> new MotionField(p.width(), p.height(), WARP_SPACING))
            .toList();
    moved = Stream.generate(result::blank).limit(design.neighbours()).toList();
    boolean fits =
        shape.planeCount() == 1
            || (shape.plane(1).width() == half.width() && shape.plane(1).height() == half.height());
    resized = Stream.generate(() -> Picture.of(half, half).blank()).limit(fits ? 0 : 4).toList();
  }

  /**
   * Adds the network's corrections, each times a weight, to the shrunk picture.
   *
   * @param follows whether this refined the frame before too
   */
  void refine(
      Refiner.Filtered frame,
      boolean follows,
      NoiseProfile noise,
      float lumaWeight,
      float colourWeight) {
    Picture shrunk = subsampled(frame.shrunk(), 0);
    List<Picture> pictures = new ArrayList<>(List.of(shrunk));
    pictures.add(subsampled(frame.input().picture(), 1));
    pictures.add(subsampled(frame.average().picture(), 2));
    pictures.add(
        frame
            .toPrevious()
            .filter(unused -> follows)
            .map(motion -> move(result, motion, 0))
            .orElse(shrunk));
    if (looksAhead) {
      Optional<Picture> next =
          frame.next().map(n -> move(subsampled(n.shrunk(), 3), n.motion(), 1));
      pictures.add(next.orElse(shrunk));
    }
    float colourSigma =
        shrunk.planeCount() == 1 ? 0 : (noise.plane(1).sigma() + noise.plane(2).sigma()) / 2;
    GuidedNetwork.Sources sources =
        new GuidedNetwork.Sources(
            pictures,
            frame.average().at(0, 0).relativeVariance(),
            noise.plane(0).sigma() + 1,
            colourSigma + 1);
    int strip = net.stripRows(rows, workers.threads());
    workers.forBands(
        rows,
        strip,
        (from, to, worker) ->
            networks.get(from / strip).run(sources, lumaWeight, colourWeight, from, to, result));
    workers.forEach(
        result.planeCount(), (p, worker) -> deliver(p, shrunk.plane(p), frame.shrunk().plane(p)));
  }

  /** Colour of another size keeps the filter's detail, and takes only the correction. */
  private void deliver(int plane, Plane given, Plane target) {
    Plane refined = result.plane(plane);
    if (plane == 0 || resized.isEmpty()) {
      workers.forBands(
          target.height(), BAND_ROWS, (from, to, worker) -> refined.copyRows(from, to, target));
    } else {
      Resizing.mix(refined, 1, given, -1);
      Resizing.mix(given, 1, target, 1);
    }
  }

  private Picture move(Picture picture, MotionField motion, int slot) {
    Picture target = moved.get(slot);
    workers.forEach(
        target.planeCount(),
        (p, worker) -> {
          fields.get(p).resample(motion);
          warp.apply(picture.plane(p), fields.get(p), target.plane(p));
        });
    return target;
  }

  private Picture subsampled(Picture picture, int slot) {
    if (resized.isEmpty()) {
      return picture;
    }
    Picture colour = resized.get(slot);
    workers.forEach(2, (p, worker) -> Resizing.mix(picture.plane(1 + p), 1, colour.plane(p), 0));
    return Picture.of(picture.luma(), colour.plane(0), colour.plane(1));
  }
}
