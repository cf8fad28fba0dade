package dev.quell.method.temporal.refine;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.motion.MotionField;
import dev.quell.network.UNet;
import dev.quell.noise.NoiseProfile;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Runs a recurrent network over one stream. It moves the last result, and the next frame, along the
 * filter's own motion, and gives the network colour at half of luma's size, whatever the layout.
 */
final class VideoRefiner {
  private static final int WARP_SPACING = 16;

  private final UNet net;
  private final FilterDesign design;
  private final Workers workers;

  /** In rows of colour's cells. */
  private final int rows;

  /** One for each worker that has had a strip. */
  private final Map<Integer, GuidedNetwork> networks = new ConcurrentHashMap<>();

  /** For the past and the future, the motion of each plane. */
  private final List<List<MotionField>> fields;

  /** Room for the shrunk, noisy, averaged and next pictures' colour, unless it is 4:2:0 already. */
  private final List<Picture> resized;

  private Picture result;
  private Picture last;

  VideoRefiner(UNet net, FilterDesign design, Picture shape, Workers workers) {
    this.workers = workers;
    Plane luma = shape.luma();
    rows = (FilterDesign.cellsIn(luma.height()) + 1) / 2;
    this.net = net;
    this.design = design;
    Plane half = new Plane((luma.width() + 1) / 2, (luma.height() + 1) / 2);
    result = new Picture(List.of(luma, half, half).subList(0, shape.planeCount())).blank();
    last = result.blank();
    fields = List.of(fieldsFor(result), fieldsFor(result));
    boolean fits =
        shape.planeCount() == 1
            || (shape.plane(1).width() == half.width() && shape.plane(1).height() == half.height());
    resized = Stream.generate(() -> Picture.of(half, half).blank()).limit(fits ? 0 : 4).toList();
  }

  /**
   * The shrunk picture with the network's corrections, each times a weight.
   *
   * @param follows whether this refined the frame before too
   */
  Picture refine(
      Refiner.Filtered frame,
      boolean follows,
      NoiseProfile noise,
      float lumaWeight,
      float colourWeight) {
    Picture free = last;
    last = result;
    result = free;
    Picture shrunk = subsampled(frame.shrunk(), 0);
    float colourSigma =
        shrunk.planeCount() == 1 ? 0 : (noise.plane(1).sigma() + noise.plane(2).sigma()) / 2;
    GuidedNetwork.Sources sources =
        new GuidedNetwork.Sources(
            alternatives(frame, shrunk, follows),
            frame.average().at(0, 0).relativeVariance(),
            noise.plane(0).sigma() + 1,
            colourSigma + 1);
    int height = (net.stripRows(2 * rows, frame.threads()) + 1) / 2;
    Strips strips = new Strips(rows, height, net.reach() / 2 + design.reach());
    workers.forEach(
        workers.threads(),
        (task, worker) -> {
          for (Optional<Strips.Strip> strip = strips.first(task).or(strips::relieve);
              strip.isPresent();
              strip = strips.relieve()) {
            networkOf(worker).run(sources, lumaWeight, colourWeight, strip.get(), result);
          }
        });
    if (resized.isEmpty()) {
      return result;
    }
    // Colour of another size keeps the filter's detail, and takes only the correction.
    workers.forEach(
        2,
        (p, worker) -> {
          Resizing.mix(result.plane(1 + p), 1, shrunk.plane(1 + p), -1);
          Resizing.mix(shrunk.plane(1 + p), 1, frame.shrunk().plane(1 + p), 1);
        });
    return Picture.of(result.luma(), frame.shrunk().plane(1), frame.shrunk().plane(2));
  }

  private GuidedNetwork networkOf(int worker) {
    return networks.computeIfAbsent(worker, unused -> new GuidedNetwork(net, design, result));
  }

  /** The shrunk picture stands in for a neighbour that is missing. */
  private List<Alternative> alternatives(Refiner.Filtered frame, Picture shrunk, boolean follows) {
    Alternative own = Alternative.of(shrunk.planes());
    List<Alternative> all = new ArrayList<>(List.of(own));
    all.add(
        Alternative.of(
            resized.isEmpty()
                ? frame.input().sources()
                : subsampled(frame.input().picture(), 1).planes()));
    all.add(Alternative.of(subsampled(frame.average().picture(), 2).planes()));
    all.add(
        frame
            .toPrevious()
            .filter(unused -> follows)
            .map(motion -> moved(last, motion, 0))
            .orElse(own));
    if (design.neighbours() > 1) {
      all.add(
          frame
              .next()
              .map(next -> moved(subsampled(next.shrunk(), 3), next.motion(), 1))
              .orElse(own));
    }
    return all;
  }

  private Alternative moved(Picture picture, MotionField motion, int slot) {
    fields.get(slot).forEach(field -> field.resample(motion));
    return Alternative.moved(picture, fields.get(slot));
  }

  private static List<MotionField> fieldsFor(Picture shape) {
    return shape.planes().stream()
        .map(p -> new MotionField(p.width(), p.height(), WARP_SPACING))
        .toList();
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
