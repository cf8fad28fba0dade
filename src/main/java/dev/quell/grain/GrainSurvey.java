package dev.quell.grain;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Measures what was removed from a frame, in the smoothest blocks of each level of luma. Elsewhere
 * a denoiser leaves some grain in, and takes some picture out.
 */
final class GrainSurvey {
  private static final int BLOCK = 32;
  private static final int MOST_BLOCKS = 128;

  /** A block with this many times the usual variance lost more than grain: dust, or a scratch. */
  private static final double OUTLIER = 2.5;

  /** A block of one value is a black bar up to this luma, and else is clipped or a graphic. */
  private static final double BLACK = 20;

  /** BT.709's weights of red, green and blue, for luma that runs from 16 to 235. */
  private static final float[] RGB_WEIGHTS = {0.1826f, 0.6142f, 0.0620f};

  private static final float RGB_BLACK = 16;

  private final GrainKernels kernels = GrainKernels.best();
  private final float[] noisy = new float[BLOCK * BLOCK];
  private final float[] clean = new float[BLOCK * BLOCK];
  private final float[] channel = new float[BLOCK];
  private int turn;

  private record Area(int x, int y, int width, int height) {
    int size() {
      return width * height;
    }

    Area inColour(FrameFormat format) {
      int across = format.chromaShiftX();
      int down = format.chromaShiftY();
      return new Area(x >> across, y >> down, -(-width >> across), -(-height >> down));
    }
  }

  private record Block(Area area, double luma, double roughness, double variance) {}

  void add(Frame source, Frame result, GrainTally tally) {
    blocksOf(source, result, tally).stream()
        .collect(
            Collectors.groupingBy(
                block -> GrainTally.levelOf(block.luma()), TreeMap::new, Collectors.toList()))
        .values()
        .forEach(level -> trusted(level).forEach(block -> count(block, source, result, tally)));
  }

  /** A large frame is sampled, in other places each time. */
  private List<Block> blocksOf(Frame source, Frame result, GrainTally tally) {
    FrameFormat format = source.format();
    int width = Math.min(BLOCK, format.width());
    int height = Math.min(BLOCK, format.height());
    int columns = format.width() / width;
    int count = columns * (format.height() / height);
    int step = (count + MOST_BLOCKS - 1) / MOST_BLOCKS;
    turn = (turn + 1) % step;
    List<Block> blocks = new ArrayList<>();
    for (int n = turn; n < count; n += step) {
      Area area = new Area(n % columns * width, n / columns * height, width, height);
      double variance = variance(removed(source, result, 0, area), area);
      double luma = mean(clean, area);
      if (roughness(noisy, area) == 0) {
        if (luma <= BLACK) {
          tally.addBars(luma);
        }
      } else if (Double.isFinite(variance)) {
        blocks.add(new Block(area, luma, roughness(clean, area), variance));
      }
    }
    return blocks;
  }

  private static List<Block> trusted(List<Block> level) {
    List<Block> smooth =
        level.stream()
            .sorted(Comparator.comparingDouble(Block::roughness))
            .limit((level.size() + 1) / 2)
            .toList();
    double usual =
        smooth.stream().mapToDouble(Block::variance).sorted().toArray()[(smooth.size() - 1) / 2];
    return smooth.stream().filter(block -> block.variance() <= OUTLIER * usual).toList();
  }

  /** RGB has no colour planes to describe, since how it will become YUV is not known. */
  private void count(Block block, Frame source, Frame result, GrainTally tally) {
    FrameFormat format = source.format();
    double[] variances = new double[format.model() == ColorModel.YUV ? GrainTally.PLANES : 1];
    for (int plane = 0; plane < variances.length; plane++) {
      Area area = plane == 0 ? block.area() : block.area().inColour(format);
      float[] removed = removed(source, result, plane, area);
      variances[plane] = variance(removed, area);
      tally.shape(plane).add(removed, area.width(), area.height(), kernels);
    }
    tally.addBlock(block.luma(), variances);
  }

  /**
   * Reads an area of both frames, and gives their difference as {@link Covariance} takes it. Its
   * mean is flicker, not grain.
   */
  private float[] removed(Frame source, Frame result, int plane, Area area) {
    read(source, plane, area, noisy);
    read(result, plane, area, clean);
    float offset = (float) (mean(noisy, area) - mean(clean, area));
    int stride = area.width() + Covariance.ACROSS;
    float[] removed = new float[stride * area.height()];
    for (int y = 0; y < area.height(); y++) {
      for (int x = 0; x < area.width(); x++) {
        int at = y * area.width() + x;
        removed[y * stride + x] = noisy[at] - clean[at] - offset;
      }
    }
    return removed;
  }

  private void read(Frame frame, int plane, Area area, float[] target) {
    FrameFormat format = frame.format();
    int width = area.width();
    for (int y = 0; y < area.height(); y++) {
      int from = (area.y() + y) * format.planeWidth(plane) + area.x();
      if (format.model() != ColorModel.RGB) {
        frame.samples(plane).read(from, target, y * width, width);
        continue;
      }
      Arrays.fill(target, y * width, (y + 1) * width, RGB_BLACK);
      for (int colour = 0; colour < RGB_WEIGHTS.length; colour++) {
        frame.samples(colour).read(from, channel, 0, width);
        for (int x = 0; x < width; x++) {
          target[y * width + x] += RGB_WEIGHTS[colour] * channel[x];
        }
      }
    }
  }

  private double variance(float[] removed, Area area) {
    return (double) kernels.correlate(removed, 0, 0, removed.length) / area.size();
  }

  private static double mean(float[] samples, Area area) {
    double sum = 0;
    for (int i = 0; i < area.size(); i++) {
      sum += samples[i];
    }
    return sum / area.size();
  }

  /** The sum of squared steps along the diagonal, which crosses edges of both directions. */
  private static double roughness(float[] samples, Area area) {
    int width = area.width();
    double sum = 0;
    for (int y = 1; y < area.height(); y++) {
      for (int at = y * width + 1; at < (y + 1) * width; at++) {
        float step = samples[at] - samples[at - width - 1];
        sum += step * step;
      }
    }
    return sum;
  }
}
