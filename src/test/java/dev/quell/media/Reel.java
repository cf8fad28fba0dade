package dev.quell.media;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.image.Stamp;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.VideoInfo;
import dev.quell.media.model.WriteOptions;
import java.nio.file.Path;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A source with no file behind it: frames of random samples, the same for the same index. */
public final class Reel implements MediaInput {
  private final VideoInfo info;
  private final int length;
  private final FramePool pool = new FramePool();
  private int index;

  public Reel(FrameFormat format, int length, boolean live) {
    info = VideoInfo.of(format, VideoInfo.DEFAULT_RATE, live);
    this.length = length;
  }

  /** Writes a short clip in the format that the name asks for. */
  static Path write(Path file, int length) {
    Reel reel = new Reel(FrameFormat.yuv420(32, 32, 8), length, false);
    try (Recorder recorder = Recorder.open(file.toString(), reel, WriteOptions.DEFAULT)) {
      Studio.pump(reel, recorder, length);
      recorder.commit();
    }
    return file;
  }

  public static Frame filled(Frame frame, long seed) {
    Random random = new Random(seed);
    FrameFormat format = frame.format();
    for (int p = 0; p < format.planes(); p++) {
      float[] samples = new float[format.planeWidth(p) * format.planeHeight(p)];
      for (int i = 0; i < samples.length; i++) {
        samples[i] = 255 * random.nextFloat();
      }
      frame.samples(p).write(0, samples, 0, samples.length);
    }
    return frame;
  }

  /** Every plane, on the 0-255 scale. */
  static float[][] samples(Frame frame) {
    FrameFormat format = frame.format();
    float[][] planes = new float[format.planes()][];
    for (int p = 0; p < planes.length; p++) {
      planes[p] = new float[format.planeWidth(p) * format.planeHeight(p)];
      frame.samples(p).read(0, planes[p], 0, planes[p].length);
    }
    return planes;
  }

  static int count(Path file) {
    try (MediaInput input = MediaInputs.open(file.toString(), ReadOptions.DEFAULT)) {
      return Studio.pump(input, processed -> {}, Integer.MAX_VALUE);
    }
  }

  @Override
  public String name() {
    return "reel";
  }

  @Override
  public VideoInfo info() {
    return info;
  }

  @Override
  public @Nullable Frame next() {
    if (index == length) {
      return null;
    }
    Frame frame = filled(pool.acquire(info.format()), index);
    frame.setStamp(new Stamp(index, index / info.frameRate().value(), 0));
    index++;
    return frame;
  }

  @Override
  public void close() {}
}
