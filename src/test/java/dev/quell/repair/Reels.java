package dev.quell.repair;

import dev.quell.image.Field;
import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Plane;
import dev.quell.image.TestFootage;
import dev.quell.image.TestPlanes;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Short clips of a known scene, and a way to run them through the repairs. */
public final class Reels {
  public static final int WIDTH = 200, HEIGHT = 160;
  static final FrameFormat GRAY = FrameFormat.gray(WIDTH, HEIGHT, 8);
  private static final Plane[] SCENES = {scene(1), scene(2)};

  /** What a fault, or a real thing, adds to a sample of frame t. */
  public interface Extra {
    double at(int t, int x, int y);
  }

  private Reels() {}

  /** One of two scenes, seen from so many samples to the right. */
  static Plane view(int scene, int left) {
    return TestPlanes.of(WIDTH, HEIGHT, (x, y) -> SCENES[scene].get(x + left, y));
  }

  /** A noisy clip that pans by so many samples a frame. */
  public static List<Plane> pan(int count, int speed, double sigma) {
    return clip(count, t -> TestPlanes.noisy(view(0, speed * t), sigma, t + 1));
  }

  static List<Plane> clip(int count, IntFunction<Plane> frame) {
    return IntStream.range(0, count).mapToObj(frame).toList();
  }

  public static List<Plane> plus(List<Plane> clip, Extra extra) {
    return clip(
        clip.size(),
        t -> TestPlanes.of(WIDTH, HEIGHT, (x, y) -> clip.get(t).get(x, y) + extra.at(t, x, y)));
  }

  /** Frames with the picture in each full-size plane, and mid-gray in the others. */
  static List<Frame> frames(List<Plane> clip, FrameFormat format) {
    List<Frame> frames = new ArrayList<>();
    for (Plane plane : clip) {
      Frame frame = new Frame(format);
      for (int p = 0; p < format.planes(); p++) {
        float[] values = plane.data();
        if (format.planeWidth(p) < plane.width()) {
          values = new float[format.planeWidth(p) * format.planeHeight(p)];
          Arrays.fill(values, 128);
        }
        frame.samples(p).write(0, values, 0, values.length);
      }
      frames.add(frame);
    }
    return frames;
  }

  static List<Frame> repair(Set<Fault> faults, List<Frame> frames, int threads) {
    Frame first = frames.get(0);
    List<Field> fields =
        first.fieldOrder() == FieldOrder.PROGRESSIVE
            ? List.of(Field.WHOLE)
            : List.of(Field.TOP, Field.BOTTOM);
    List<Repairer.Repaired> results = new ArrayList<>();
    try (Workers workers = new Workers(threads)) {
      Repairer repairer = new Repairer(faults, first.format(), fields, () -> true, workers);
      frames.forEach(frame -> repairer.push(frame.retain(), results::add));
      repairer.finish(results::add);
      repairer.discard();
    }
    return results.stream().map(Repairer.Repaired::result).toList();
  }

  /** The first plane of each frame, after repair in some format. */
  static List<Plane> repair(Set<Fault> faults, List<Plane> clip, FrameFormat format) {
    return lumas(repair(faults, frames(clip, format), 1));
  }

  static List<Plane> lumas(List<Frame> frames) {
    return frames.stream().map(frame -> TestFootage.planeOf(frame, 0)).toList();
  }

  /** The mean squared difference. */
  public static double error(Plane a, Plane b) {
    return 255.0 * 255 / Math.pow(10, TestPlanes.psnr(a, b) / 10);
  }

  static double error(List<Plane> a, List<Plane> b) {
    return IntStream.range(0, a.size()).mapToDouble(t -> error(a.get(t), b.get(t))).sum()
        / a.size();
  }

  /** Formats of each depth and layout. */
  static List<FrameFormat> formats() {
    return List.of(
        FrameFormat.yuv420(WIDTH, HEIGHT, 8),
        FrameFormat.yuv420(WIDTH, HEIGHT, 10),
        FrameFormat.rgb(WIDTH, HEIGHT, 8),
        FrameFormat.gray(WIDTH, HEIGHT, FrameFormat.FLOAT_BITS));
  }

  private static Plane scene(long seed) {
    Plane wide = new TestFootage(seed).view(WIDTH + 130, HEIGHT, 0, 0);
    return TestPlanes.of(wide.width(), HEIGHT, (x, y) -> 60 + wide.get(x, y) / 2);
  }
}
