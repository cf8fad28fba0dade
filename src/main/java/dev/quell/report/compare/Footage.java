package dev.quell.report.compare;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.VideoInfo;
import java.io.File;
import java.util.List;
import java.util.Random;

/**
 * Cropped frames of one format, held in memory.
 *
 * @param name the source's name, without the folders that a shared page should not give away
 * @param info the description of the source, before cropping
 */
record Footage(String name, VideoInfo info, List<Frame> frames) {
  private static final long SEED = 1;

  Footage {
    frames = List.copyOf(frames);
  }

  static String shortName(String name) {
    // A URL's query may hold a token.
    String path = name.contains("://") ? name.replaceFirst("[?#].*", "") : name;
    return new File(path).getName();
  }

  FrameFormat format() {
    return frames.get(0).format();
  }

  /** A copy with white Gaussian noise in each plane, the same on every run. */
  Footage withNoise(double sigma) {
    Random random = new Random(SEED);
    return new Footage(name, info, frames.stream().map(f -> noisy(f, sigma, random)).toList());
  }

  private static Frame noisy(Frame clean, double sigma, Random random) {
    FrameFormat format = clean.format();
    Frame noisy = new Frame(format);
    noisy.setStamp(clean.stamp());
    noisy.setFieldOrder(clean.fieldOrder());
    for (int p = 0; p < format.planes(); p++) {
      float[] samples = new float[format.planeWidth(p) * format.planeHeight(p)];
      clean.samples(p).read(0, samples, 0, samples.length);
      for (int i = 0; i < samples.length; i++) {
        samples[i] += (float) (sigma * random.nextGaussian());
      }
      noisy.samples(p).write(0, samples, 0, samples.length);
    }
    return noisy;
  }
}
