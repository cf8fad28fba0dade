package dev.quell.scan;

import dev.quell.image.Frame;
import dev.quell.image.FramePool;
import dev.quell.pipeline.Filter;
import dev.quell.pipeline.Processed;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;

/**
 * Evens out the bands that mains light leaves under a rolling shutter, before a denoiser sees them.
 * They move from frame to frame, so it would take them for change and average nothing. Only the
 * denoiser gets the evened frame: each result comes out beside the frame as it was filmed.
 */
public final class FlickerLeveller implements Filter {
  /** A frame is measured in this many strips, side by side. Light changes them all alike. */
  private static final int STRIPS = 7;

  private static final int MOST_BANDS = 64;
  private static final int LEAST_BAND_ROWS = 4;

  /** The least change of light from one frame to the next that is evened, as a mean share. */
  private static final double LEAST_DEPTH = 0.025;

  /** The frames over which the rows' own levels are averaged. */
  private static final int MEMORY = 16;

  /** Keeps the ratio of two black areas near 1. */
  private static final float BLACK = 4;

  private final Filter denoiser;
  private final Deque<Frame> filmed = new ArrayDeque<>();
  private final FramePool frames = new FramePool();
  private float[] row = new float[0];

  /** The logarithm of the last frame's level in each band and strip, and of each band's gain. */
  private double[][] levels = new double[0][];

  private double[] gains = new double[0];
  private int flickering;

  /** It takes gray frames, and passes on any others as they are. */
  public FlickerLeveller(Filter denoiser) {
    this.denoiser = denoiser;
  }

  @Override
  public void push(Frame frame, Consumer<Processed> out) {
    filmed.add(frame.retain());
    Frame even = frame;
    if (frame.format().planes() == 1 && follow(measure(frame))) {
      even = evened(frame);
      frame.release();
    }
    denoiser.push(even, result -> out.accept(besideFilmed(result)));
  }

  @Override
  public void finish(Consumer<Processed> out) {
    denoiser.finish(result -> out.accept(besideFilmed(result)));
  }

  private Processed besideFilmed(Processed processed) {
    Frame source = filmed.remove();
    boolean untouched = processed.result() == processed.source();
    Frame result = (untouched ? source : processed.result()).retain();
    processed.release();
    return new Processed(source, result, processed.report(), processed.dropped());
  }

  private double[][] measure(Frame frame) {
    int width = frame.format().width();
    int height = frame.format().height();
    double[][] sums = new double[Math.min(MOST_BANDS, height / LEAST_BAND_ROWS)][STRIPS];
    row = row.length < width ? new float[width] : row;
    for (int band = 0; band < sums.length; band++) {
      int top = band * height / sums.length;
      int bottom = (band + 1) * height / sums.length;
      for (int y = top; y < bottom; y++) {
        frame.samples(0).read(y * width, row, 0, width);
        for (int strip = 0; strip < STRIPS; strip++) {
          float sum = 0;
          for (int x = strip * width / STRIPS; x < (strip + 1) * width / STRIPS; x++) {
            sum += row[x];
          }
          sums[band][strip] += sum;
        }
      }
      for (int strip = 0; strip < STRIPS; strip++) {
        double mean = sums[band][strip] * STRIPS / width / (bottom - top);
        sums[band][strip] = Math.log(BLACK + (mean > 0 ? mean : 0));
      }
    }
    return sums;
  }

  /** Updates the gains, and tells whether the light flickers. */
  private boolean follow(double[][] now) {
    double[][] before = levels.length == now.length ? levels : now;
    levels = now;
    double[] changes = new double[now.length];
    double discord = 0;
    for (int band = 0; band < now.length; band++) {
      double[] ratios = new double[STRIPS];
      for (int strip = 0; strip < STRIPS; strip++) {
        ratios[strip] = now[band][strip] - before[band][strip];
      }
      // Something that moves changes only a few strips, or changes each in its own way.
      Arrays.sort(ratios);
      changes[band] = (ratios[STRIPS / 2 - 1] + ratios[STRIPS / 2] + ratios[STRIPS / 2 + 1]) / 3;
      discord += (ratios[STRIPS / 2 + 1] - ratios[STRIPS / 2 - 1]) / now.length;
    }
    changes = smoothed(smoothed(changes));
    double depth = Arrays.stream(changes).map(Math::abs).average().orElse(0);
    flickering = depth > Math.max(LEAST_DEPTH, discord) ? Math.min(MEMORY, flickering + 1) : 0;
    gains = flickering > 1 ? gains : new double[now.length];
    for (int band = 0; band < now.length; band++) {
      gains[band] = (gains[band] - changes[band]) * flickering / (flickering + 1);
    }
    return flickering > 0;
  }

  /** Takes out noise, and leaves a wave of a few bands whole, as a plain mean would not. */
  private static double[] smoothed(double[] values) {
    double[] smooth = values.clone();
    for (int i = 2; i + 2 < values.length; i++) {
      smooth[i] =
          (10 * values[i] + 4 * (values[i - 1] + values[i + 1]) - values[i - 2] - values[i + 2])
              / 16;
    }
    return smooth;
  }

  private Frame evened(Frame frame) {
    int width = frame.format().width();
    int height = frame.format().height();
    Frame even = frames.acquire(frame.format());
    for (int y = 0; y < height; y++) {
      double place = Math.max(0, (y + 0.5) * gains.length / height - 0.5);
      int band = (int) place;
      double next = gains[Math.min(gains.length - 1, band + 1)];
      float gain = (float) Math.exp(gains[band] + (place - band) * (next - gains[band]));
      frame.samples(0).read(y * width, row, 0, width);
      for (int x = 0; x < width; x++) {
        row[x] = (row[x] + BLACK) * gain - BLACK;
      }
      even.samples(0).write(y * width, row, 0, width);
    }
    even.setStamp(frame.stamp());
    even.setFieldOrder(frame.fieldOrder());
    return even;
  }
}
